using LedChain.Simulator;

namespace LedChain.Tests.Board;

/// <summary>The clocks on the pins, against hand-worked figures and against what the firmware reports.</summary>
[TestClass]
public class ClockTests
{
    [TestMethod]
    [DataRow("esp32", "tlc5945", 1, 20.0)]
    [DataRow("esp32s3", "tlc5945", 40, 20.0)]
    [DataRow("stm32f769", "tlc5945", 1, 27.0)]
    [DataRow("stm32f769", "tlc5945", 2, 13.5)]
    [DataRow("stm32f769", "tlc5922", 1, 27.0)]
    [DataRow("stm32f769", "tlc5925", 1, 27.0)]
    [DataRow("esp32", "tlc5925", 2, 20.0)]
    [DataRow("esp32", "tlc5921", 1, 20.0)]
    [DataRow("esp32", "tlc5921", 2, 13.333)]
    [DataRow("stm32f769", "tlc5921", 1, 13.5)]
    [DataRow("esp32", "tlc6c5912", 3, 10.0)]
    [DataRow("stm32f769", "tlc6c5912", 3, 6.75)]
    public void TheDefaultShiftClockIsTheFastestWithinEveryLimit(string board, string chip, int chips, double megahertz)
    {
        using var simulation = new Simulation(new() { Board = board, Chip = chip, Chips = chips });
        AssertShiftClock(simulation, megahertz);
    }

    [TestMethod]
    [DataRow("esp32", 10.0)]
    [DataRow("stm32f769", 6.75)]
    public void SoModeHighSlowsACascade(string board, double megahertz)
    {
        using var simulation = new Simulation(new() { Board = board, Chip = "tlc5921", Chips = 2, SoModeHigh = true });
        AssertShiftClock(simulation, megahertz);
    }

    [TestMethod]
    [DataRow("esp32", "30M", 20.0)]
    [DataRow("esp32", "15M", 13.333)]
    [DataRow("esp32", "1M", 1.0)]
    [DataRow("esp32", "300k", 0.294)]
    [DataRow("stm32f769", "30M", 27.0)]
    [DataRow("stm32f769", "25M", 13.5)]
    [DataRow("stm32f769", "1M", 0.844)]
    public void AChosenShiftClockIsNeverExceeded(string board, string wanted, double megahertz)
    {
        using var simulation = new Simulation(new() { Board = board });
        simulation.Do("fill 7", $"sclk {wanted}");
        Assert.Contains("out of range", simulation.Type("sclk 31M")[^1]);
        AssertShiftClock(simulation, megahertz);
    }

    [TestMethod]
    [DataRow("esp32", "auto", 10_000_000, 2436.65)]
    [DataRow("esp32s3", "auto", 10_000_000, 2436.65)]
    [DataRow("esp32", "20M", 20_000_000, 4873.29)]
    [DataRow("esp32s3", "20M", 20_000_000, 4873.29)]
    [DataRow("stm32f769", "auto", 2_160_000, 524.27)]
    public void TheGrayscalePairMatchesTheDividerRules(string board, string wanted, int hertz, double refresh)
    {
        using var simulation = new Simulation(new() { Board = board });
        simulation.Do("fill 4095", $"gsclk {wanted}");
        Assert.AreEqual(hertz, simulation.Meter.GrayscaleHertz, 0.01);
        Assert.AreEqual(refresh, simulation.Meter.RefreshHertz, 0.01);
        simulation.AssertNoViolation();
    }

    [TestMethod]
    [DynamicData(nameof(Rig.Boards), typeof(Rig))]
    public void EveryGrayscaleClockIsLockedAndReportedTruly(string board)
    {
        using var simulation = new Simulation(new() { Board = board, Gate = true });
        simulation.Do("fill 4095");
        for (int wanted = board == "stm32f769" ? 2_160_000 : 20_000_000; wanted >= 1_000_000; wanted = (int)(wanted * 0.93))
        {
            simulation.Do($"gsclk {wanted}", $"set 0 {wanted % 4096}");
            double clocks = simulation.Meter.GrayscaleHertz / simulation.Meter.RefreshHertz;
            Assert.IsLessThanOrEqualTo(wanted + 0.01, simulation.Meter.GrayscaleHertz);
            Assert.AreEqual(simulation.Number("gsclk"), simulation.Meter.GrayscaleHertz, 1);
            Assert.AreEqual(simulation.Number("refresh"), simulation.Meter.RefreshHertz, 0.5);
            Assert.AreEqual(simulation.Number("clocks-per-cycle"), clocks, 1e-4);
        }

        simulation.AssertNoViolation();
    }

    private static void AssertShiftClock(Simulation simulation, double megahertz)
    {
        simulation.Do("fill 1");
        Assert.AreEqual(megahertz, simulation.Meter.ShiftHertz / 1e6, 0.001);
        Assert.AreEqual(simulation.Number("sclk"), simulation.Meter.ShiftHertz, 1);
        simulation.AssertNoViolation();
    }
}
