using LedChain.Cli.Playing;
using LedChain.Client;
using LedChain.Simulator;

namespace LedChain.Tests.Cli;

[TestClass]
public sealed class DimmerTests
{
    [TestMethod]
    [DataRow("tlc5945", 1.0, 4095)]
    [DataRow("tlc5945", null, 4095)]
    [DataRow("tlc5922", 2.8, 127)]
    public void EveryValueFollowsTheCurve(string chip, double? gamma, int steps)
    {
        using var simulation = new Simulation(new() { Chip = chip, Chips = 16 });
        simulation.Do("gamma 1.5");
        using LedBoard board = simulation.Connect();
        Show(simulation, board, new Dimmer(board, gamma), [.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        Assert.AreEqual(
            Rig.Text(Enumerable.Range(0, 256).Select(value => Math.Round(Math.Pow(value / 255.0, gamma ?? 1.5) * steps))),
            Rig.Text(Enumerable.Range(0, 256).Select(channel => Math.Round(simulation.Chain.Light(channel) * steps))));
    }

    [TestMethod]
    public void AnOnOffChipUsesTheThresholdAndItsMasterBrightness()
    {
        using var simulation = new Simulation(new() { Chip = "tlc5925" });
        using LedBoard board = simulation.Connect();
        Show(simulation, board, new Dimmer(board, gamma: 2.2, brightness: 25), [127, 128, 255, .. new byte[13]]);
        Assert.StartsWith("0 1 1 0", Rig.Text(simulation.Chain.Levels));
        Assert.AreEqual(0.25, simulation.Meter.Enabled, 0.005);
    }

    [TestMethod]
    [DataRow("tlc5945", 0.02)]
    [DataRow("tlc5922", 0.2)]
    [DataRow("tlc5921", 0.4)]
    [DataRow("tlc5925", 0.4)]
    [DataRow("tlc6c5912", 0.4)]
    public void FramesComeCloseToTheBudgetAndNeverPassIt(string chip, double shortfall)
    {
        const double Budget = 3.3;
        using var simulation = new Simulation(new() { Chip = chip, Chips = 2 });
        simulation.Do("unconnected 1 on", "unconnected 17 on");
        simulation.Do(simulation.Chain.MaxDotCorrection > 0 ? ["dc all 50", "dc 2 7", "dc 20 63"] : []);
        using LedBoard board = simulation.Connect();
        var dimmer = new Dimmer(board, gamma: 1, budget: Budget);
        var random = new Random(1);
        for (int frame = 0; frame < 30; frame++)
        {
            Show(simulation, board, dimmer, [.. Enumerable.Range(0, simulation.Chain.Channels).Select(_ => (byte)random.Next(64, 256))]);

            // The board's timer makes the master brightness in steps of 1/8192.
            Assert.IsInRange(Budget - shortfall, Budget + (simulation.Chain.MaxDotCorrection > 0 ? 0 : 32 / 8192.0), Load(simulation));
        }

        Show(simulation, board, dimmer, [255, .. new byte[simulation.Chain.Channels - 1]]);
        Assert.AreEqual(simulation.Chain.MaxDotCorrection > 0 ? 50.0 / simulation.Chain.MaxDotCorrection : 1, Load(simulation), 1e-9);
        simulation.AssertNoViolation();
    }

    [TestMethod]
    public void TheMasterIsDimmedBeforeAHeavyFrameAndRaisedAfterALightOne()
    {
        using var simulation = new Simulation(new() { Chip = "tlc5925" });
        using LedBoard board = simulation.Connect();
        var dimmer = new Dimmer(board, budget: 4);
        List<double> enabledAtLatch = [];
        Show(simulation, board, dimmer, [255, .. new byte[15]]);
        simulation.Chain.Latched += () => enabledAtLatch.Add(Math.Round(simulation.Meter.Enabled, 2));
        Show(simulation, board, dimmer, [.. Enumerable.Repeat<byte>(255, 16)]);
        Show(simulation, board, dimmer, [255, .. new byte[15]]);
        Assert.AreEqual("0.25 0.25", Rig.Text(enabledAtLatch));
        Assert.AreEqual(1, simulation.Meter.Enabled);
    }

    private static void Show(Simulation simulation, LedBoard board, Dimmer dimmer, byte[] values)
    {
        dimmer.Show(values);
        board.Flush();
        simulation.Wait(10);
    }

    /// <summary>The mean current in LEDs. A grayscale cycle's blanking only lowers it, and is left out.</summary>
    private static double Load(Simulation simulation) =>
        Enumerable.Range(0, simulation.Chain.Channels).Sum(simulation.Chain.Light) * (simulation.Chain.HasGrayscaleClock ? 1 : simulation.Meter.Enabled);
}
