using LedChain.Simulator.Chips;

namespace LedChain.Tests.Chips;

[TestClass]
public sealed class Tlc6C5912ModelTests
{
    private readonly ChipBench _bench = new("tlc6c5912", 3);

    [TestMethod]
    public void ClearMakesBothRegistersKnownZeros()
    {
        _bench.Set(Pin.Clear, false).Set(Pin.Clear, true).Enable();

        Assert.AreEqual("", _bench.Lit());
        Assert.AreEqual("0=1", _bench.Shift("01").Latch().Lit());
        Assert.AreEqual("", _bench.Broken);
    }

    [TestMethod]
    public void NothingShiftsWhileClearIsLow()
    {
        _bench.Fill("FF").Set(Pin.Clear, false);

        Assert.AreEqual("000000000000", _bench.Exchange("FFFFFFFFFFFF"));
        Assert.AreEqual("", _bench.Set(Pin.Clear, true).Latch().Lit());
    }
}
