using CsCheck;
using LedChain.Client;
using LedChain.Simulator;

namespace LedChain.Tests.Line;

/// <summary>The client and the board together, on a line that misbehaves.</summary>
[TestClass]
public class ClientTests
{
    [TestMethod]
    public void OnlyWhatChangedIsSent()
    {
        using var simulation = new Simulation(new() { Chips = 40 });
        simulation.Do("unconnected 5 on");
        using LedBoard client = simulation.Connect();
        ushort[] frame = simulation.RandomFrame(new Random(1));
        Assert.AreEqual(12 + 1 + 960, Cost());
        Assert.AreEqual(12 + 7, Cost());
        frame[300] ^= 0x801;
        Assert.AreEqual(12 + 7 + 2, Cost());
        frame[0] ^= 1;
        frame[639] ^= 0x800;
        Assert.AreEqual(12 + 1 + 960, Cost());
        frame[5] = 0;
        Assert.AreEqual(Rig.Text(frame), Rig.Text(simulation.Chain.Levels));

        long Cost()
        {
            long before = client.Statistics.Bytes;
            client.Show(frame);
            client.Flush();
            return client.Statistics.Bytes - before;
        }
    }

    [TestMethod]
    public void AfterAnyLossNoMixOfFramesShowsAndTheLastFrameArrives() => Rig.Check(Gen.Int, quick: 20, full: 1000, seed =>
    {
        var random = new Random(seed);
        using var simulation = new Simulation(Rig.Rough with { Chips = 3, Seed = seed });
        var link = new BadLink(simulation);
        using LedBoard client = LedBoard.Connect(link);
        ushort[] frame = new ushort[client.Info.Channels];
        List<string> sent = [];
        List<string> shown = simulation.RecordShown();
        link.Outgoing = packet => random.Next(12) switch { 0 => [], 1 => packet[..^3], _ => packet };
        link.LosesIncoming = () => random.Next(200) == 0;
        for (int i = 0; i < 100; i++)
        {
            frame[random.Next(frame.Length)] = (ushort)random.Next(4096);
            sent.Add(Rig.Text(frame));
            client.Show(frame);
            client.Wait(TimeSpan.FromMilliseconds(random.Next(10)));
        }

        client.Flush();
        simulation.AssertNoViolation();
        Assert.IsEmpty(shown.Except(sent));
        Assert.AreEqual(sent[^1], shown[^1]);
        Assert.IsGreaterThan(0, client.Statistics.Lost);
    });

    [TestMethod]
    public void ALostRequestOrAnswerIsRepeated()
    {
        using var simulation = new Simulation(new());
        var link = new BadLink(simulation);
        using LedBoard client = LedBoard.Connect(link);
        int packets = 0;
        link.Outgoing = packet => packets++ == 0 ? [] : packet;
        client.Set(1, 11);
        int reads = 0;
        link.LosesIncoming = () => reads++ is 0 or 50;
        client.Set(2, 22);
        Assert.AreEqual(16, client.ReadInfo().Channels);
        Assert.AreEqual("0 11 22", Rig.Text(simulation.Chain.Levels.Take(3)));
        Assert.AreEqual(921_600, client.Baud);
    }

    [TestMethod]
    public void AHostThatDiesAtAnyByteLeavesABoardThatTheNextHostFinds()
    {
        // The first 100 bytes hold the greeting, the speed change and the requests before the first frame.
        for (int budget = 0; budget < 150; budget += 3)
        {
            using var simulation = new Simulation(new() { Chips = 2 });
            int left = budget;
            var link = new BadLink(simulation);
            link.Outgoing = packet =>
            {
                simulation.Send(packet.AsSpan(0, Math.Clamp(left, 0, packet.Length)));
                return (left -= packet.Length) < 0 ? throw new IOException("the host died") : [];
            };
            Assert.Throws<IOException>(() =>
            {
                LedBoard dying = LedBoard.Connect(link);
                dying.Show([1]);
                dying.Show([.. Enumerable.Repeat((ushort)7, 32)]);
            });

            using LedBoard next = simulation.Connect();
            next.Show([9]);
            next.Flush();
            Assert.AreEqual(9, simulation.Chain.Levels.Sum(), $"after {budget} bytes");
            simulation.AssertNoViolation();
        }
    }

    [TestMethod]
    public void ASpeedThatTheLineCannotCarryFallsBack()
    {
        using var simulation = new Simulation(new());
        var link = new BadLink(simulation);
        link.Outgoing = packet => link.Baud > 115_200 ? [] : packet;
        using LedBoard client = LedBoard.Connect(link);
        client.Set(0, 3);
        Assert.AreEqual((115_200, 115_200, 3), (client.Baud, simulation.BoardBaud, simulation.Chain.Levels[0]));
    }

    [TestMethod]
    public void AnIdleClientGetsItsSpeedBack()
    {
        using var simulation = new Simulation(new());
        using LedBoard client = simulation.Connect();
        foreach (int idle in new[] { 1400, 1600, 1990, 2010, 2100, 5000 })
        {
            simulation.Wait(idle);
            client.Show([(ushort)(idle / 2)]);
            client.Flush();
            Assert.AreEqual((921_600, idle / 2), (client.Baud, simulation.Chain.Levels[0]));
        }
    }

    [TestMethod]
    public void ClosingHandsThePortBackToTheConsoleAtOnce()
    {
        using var simulation = new Simulation(new());
        simulation.Connect().Dispose();
        simulation.HostBaud = 115_200;
        simulation.Do("set 3 2048");
        Assert.AreEqual(2048, simulation.Chain.Levels[3]);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(921_600)]
    public void TheClientFollowsTheBaudCommand(int fastBaud)
    {
        using var simulation = new Simulation(new());
        using (LedBoard client = simulation.Connect(fastBaud))
        {
            client.Command("BAUD 250000");
            client.Fill(1);
        }

        Assert.AreEqual(250_000, simulation.BoardBaud);
    }

    [TestMethod]
    [DataRow("esp32", 921_600, 40)]
    [DataRow("stm32f769", 921_600, 2)]
    [DataRow("stm32f769", 0, 1)]
    [DataRow("esp32", 0, 40)]
    public void ABoardThatRebootsGetsItsSettingsBackAndTheFramesGoOn(string board, int fastBaud, int chips)
    {
        using var simulation = new Simulation(new() { Board = board, Chips = chips });
        simulation.Do("dc 3 17");
        using LedBoard client = simulation.Connect(fastBaud);
        var random = new Random(1);
        ushort[] frame = [];
        for (int i = 0; i < 100; i++)
        {
            client.Show(frame = simulation.RandomFrame(random));
            client.Wait(TimeSpan.FromMilliseconds(20));
            if (i == 10)
            {
                simulation.PowerCycle();
            }
        }

        client.Flush();
        Assert.AreEqual((Rig.Text(frame), 17), (Rig.Text(simulation.Chain.Levels), simulation.Chain.DotCorrection[3]));
        Assert.AreEqual(1, client.Statistics.Reconnections);
        simulation.AssertNoViolation();
    }

    [TestMethod]
    public void AWrongSpeedIsNamed()
    {
        using var simulation = new Simulation(new());
        simulation.Do("baud 500000");
        simulation.Wait(50);
        Assert.Contains("--baud", Assert.Throws<LedChainException>(() => simulation.Connect()).Message);
    }

    [TestMethod]
    public void AFrameThatDoesNotFitIsRefusedBeforeItIsSent()
    {
        using var simulation = new Simulation(new());
        using LedBoard client = simulation.Connect();
        Assert.Contains("17 channels", Assert.Throws<LedChainException>(() => client.Show(new ushort[17])).Message);
        Assert.Contains("channel 1: level 4096", Assert.Throws<LedChainException>(() => client.Show([0, 4096])).Message);
        Assert.AreEqual(0, client.Statistics.Frames);
    }
}
