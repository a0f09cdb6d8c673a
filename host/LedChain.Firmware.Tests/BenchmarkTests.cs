using LedFirmware.Boards;

namespace LedFirmware.Benchmark;

/// <summary>Keeps the benchmark's traffic in step with the firmware where there is no nanoCLR. Nothing is timed.</summary>
[TestClass]
public class BenchmarkTests
{
    [TestMethod]
    public void EveryKindOfTrafficIsLatched()
    {
        Traffic[] kinds =
        [
            Traffic.Packets(400, new StandIn(new ConstantTimeCrc())),
            Traffic.Packets(40, new StandIn(new NativeCrc32()) { Spi = new SpanSpi(true) }),
            Traffic.Lines(40, "set 0 1000", "set 0 2000"),
            Traffic.Adalight(40),
            Traffic.Tpm2(40),
            Traffic.Enttec(40),
        ];
        foreach (Traffic traffic in kinds)
        {
            // Run throws unless each frame was latched and, where that is due, answered.
            traffic.Run(10);
        }
    }
}
