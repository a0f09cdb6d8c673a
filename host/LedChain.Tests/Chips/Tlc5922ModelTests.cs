using LedChain.Simulator.Chips;

namespace LedChain.Tests.Chips;

[TestClass]
public sealed class Tlc5922ModelTests
{
    // OUT15 = 1000001, OUT14 = 1111111, OUT1 = 0000011, OUT0 = 0000101.
    private const string DotCorrection = "83FC000000000000000000000185";

    [TestMethod]
    public void DotCorrectionIsSevenBitsAChannel()
    {
        var bench = new ChipBench("tlc5922").WriteDotCorrection(DotCorrection).Fill("FF").Enable();

        Assert.AreEqual("5 3 0 0 0 0 0 0 0 0 0 0 0 0 127 65", string.Join(' ', bench.Chain.DotCorrection));
        Assert.AreEqual(65 / 127.0, bench.Chain.Light(15));
        Assert.AreEqual("", bench.Broken);
    }

    [TestMethod]
    public void EachModeKeepsItsOwnShiftRegister()
    {
        var bench = new ChipBench("tlc5922").Shift("1234").WriteDotCorrection(DotCorrection);

        Assert.AreEqual("1234", bench.Exchange("0000"));
        Assert.AreEqual("83FC", bench.Set(Pin.Mode, true).Exchange("0000"));
    }

    [TestMethod]
    public void OnlyOnOffDataNeedsBlank()
    {
        var bench = new ChipBench("tlc5922").Start().Enable();

        Assert.AreEqual("", bench.WriteDotCorrection(DotCorrection).Broken);
        Assert.AreEqual("latch-outside-blank", bench.Fill("00").Broken);
    }

    [TestMethod]
    [DataRow("0001", "")]
    [DataRow("0002", "outputs-before-data")]
    public void DotCorrectionIsKnownByChannel(string frame, string broken) =>
        Assert.AreEqual(broken, new ChipBench("tlc5922").WriteDotCorrection("FF").Shift(frame).Latch().Enable().Broken);
}
