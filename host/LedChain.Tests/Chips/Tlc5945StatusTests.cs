using LedChain.Simulator.Chips;

namespace LedChain.Tests.Chips;

[TestClass]
public sealed class Tlc5945StatusTests
{
    private const string FarDotCorrection = "0123456789ABCDEF02468ACE";
    private const string NearDotCorrection = "FEDCBA9876543210FDB97531";

    private readonly ChipBench _bench = new ChipBench("tlc5945", 2).Start(FarDotCorrection + NearDotCorrection);

    // Every level is 0x111, so the outputs are on for 273 clocks: from 50 ns to 27 350 ns after BLANK falls.
    private static string Frame => "00" + ChipBench.Repeat("11", 48);

    [TestMethod]
    public void TheFarChipReportsFirst()
    {
        _bench.Chain.OpenLeds.UnionWith([0, 9, 31]);
        _bench.Chain.OverheatedChips.Add(0);

        byte[] status = Convert.FromHexString(Capture(5000));
        status[2] &= 0x80;
        status[26] &= 0x80;

        Assert.AreEqual("800000" + FarDotCorrection, Convert.ToHexString(status, 0, 15));
        Assert.AreEqual("020180" + NearDotCorrection, Convert.ToHexString(status, 24, 15));
        Assert.AreEqual("", _bench.Broken);
    }

    [TestMethod]
    public void ReservedBitsVary() =>
        Assert.AreNotEqual(_bench.Fill("00").Exchange(Frame)[30..48], _bench.Fill("00").Exchange(Frame)[30..48]);

    [TestMethod]
    [DataRow(1049, "0000")]
    [DataRow(1050, "8000")]
    [DataRow(27_349, "8000")]
    [DataRow(27_351, "0000")]
    public void AnOpenLedIsCapturedOnlyWhileItsOutputIsOn(double latchFall, string flags)
    {
        _bench.Chain.OpenLeds.Add(31);

        Assert.StartsWith(flags, Capture(latchFall));
    }

    [TestMethod]
    public void ALatchInsideBlankCapturesNoOpenLed()
    {
        _bench.Chain.OpenLeds.Add(31);

        Assert.StartsWith("0000", _bench.Fill("FF").Enable().Blank(ChipBench.Cycle).Fill("FF").Exchange(Frame));
    }

    [TestMethod]
    public void LateStatusComesBehindOneStaleBit()
    {
        _bench.Chain.StatusLate = true;
        _bench.Chain.OpenLeds.UnionWith([31, 17]);

        string status = _bench.Fill("FF").Enable().Fill("FF").Exchange(Frame);

        // The frame's top bit, then 0x8002. Dot correction is one bit late too: 0x23456789 becomes 0x91A2B3C4.
        Assert.AreEqual(("C001", "91A2B3C4"), (status[..4], status[8..16]));
    }

    [TestMethod]
    [DataRow(false, "", 4095, "")]
    [DataRow(true, "00", 4095, "")]
    [DataRow(true, "", 2047, "outputs-before-data")]
    public void LateStatusSwallowsOneClock(bool late, string dummy, int lastLevel, string broken)
    {
        _bench.Chain.StatusLate = late;
        _bench.Fill("00").Shift(dummy + ChipBench.Repeat("FF", 48)).Latch().Enable();

        Assert.AreEqual((lastLevel, broken), (_bench.Chain.Levels[31], _bench.Broken));
    }

    [TestMethod]
    public void XerrShowsAnOpenLedWhileItsOutputIsOn()
    {
        _bench.Chain.OpenLeds.Add(5);
        _bench.Fill("11").GrayscaleClock().Enable();

        Assert.IsFalse(_bench.ErrorAfter(1049));
        Assert.IsTrue(_bench.ErrorAfter(1));
        Assert.IsFalse(_bench.ErrorAfter(30_000));
        Assert.IsTrue(_bench.Blank(ChipBench.Cycle).Enable().ErrorAfter(2000));
        Assert.IsFalse(_bench.Blank().ErrorAfter(0));
    }

    [TestMethod]
    public void XerrShowsOverheatingDespiteBlank()
    {
        _bench.Chain.OverheatedChips.Add(1);
        Assert.IsTrue(_bench.ErrorAfter(0));

        _bench.Chain.OverheatedChips.Clear();
        Assert.IsFalse(_bench.ErrorAfter(0));
    }

    private string Capture(double latchFall) =>
        _bench.Shift(Frame).Latch().Shift(Frame).GrayscaleClock().Enable().Latch(latchFall - 100, 100).Exchange(Frame);
}
