using LedChain.Simulator.Machine;
using LedFirmware.Boards;

namespace LedChain.Tests.Runtime;

[TestClass]
public class CrcTests
{
    private const uint Check = 0xCBF43926;

    [TestMethod]
    [DataRow("esp32", true)]
    [DataRow("stm32f769", false)]
    public void ASecondAppendIsWrongOnStm32(string board, bool right)
    {
        using var bare = new Bare(board);
        Assert.AreEqual(Check, bare.Get(() => new NativeCrc32().Compute("0123456789"u8.ToArray(), 1, 9)));
        Assert.AreEqual(Check, bare.Get(() => ~Mcu.Current.AppendCrc(uint.MaxValue, "123456789"u8)));
        Assert.AreEqual(right, Check == bare.Get(() => ~Mcu.Current.AppendCrc(Mcu.Current.AppendCrc(uint.MaxValue, "1234"u8), "56789"u8)));
    }
}
