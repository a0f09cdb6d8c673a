using LedChain.Simulator.Chips;

namespace LedChain.Tests.Chips;

[TestClass]
public sealed class Tlc5921ModelTests
{
    private readonly ChipBench _bench = new("tlc5921", 2) { Chain = { OpenLeds = { 17 } } };

    [TestMethod]
    public void XdownFollowsBlankAfterAMicrosecond()
    {
        _bench.Shift("00020000").Latch().Enable();

        Assert.IsFalse(_bench.ErrorAfter(999));
        Assert.IsTrue(_bench.ErrorAfter(1));
        Assert.IsTrue(_bench.Blank().ErrorAfter(999));
        Assert.IsFalse(_bench.ErrorAfter(1));
    }

    [TestMethod]
    public void XdownFollowsTheLatchAfterAMicrosecond()
    {
        Assert.IsFalse(_bench.Shift("FFFDFFFF").Latch().Enable().ErrorAfter(5000));
        Assert.IsFalse(_bench.Shift("00020000").Latch(width: 100).ErrorAfter(899));
        Assert.IsTrue(_bench.ErrorAfter(1));
        Assert.IsTrue(_bench.Shift("00040000").Latch(width: 100).ErrorAfter(899));
        Assert.IsFalse(_bench.ErrorAfter(1));
        Assert.AreEqual("", _bench.Broken);
    }

    [TestMethod]
    public void ThermalShutdownHoldsXdownLowAfterCooling()
    {
        Assert.IsFalse(_bench.ErrorAfter(0));
        _bench.Chain.OverheatedChips.Add(0);
        _bench.Chain.OverheatedChips.Remove(0);

        Assert.IsTrue(_bench.ErrorAfter(5000));
    }
}
