using nanoFramework.TestFramework;

namespace LedFirmware.Tests
{
    [TestClass]
    public class Tpm2Tests
    {
        [TestMethod]
        public void BytesBecomeLevelsWithoutAnAnswer()
        {
            Rig rig = new Rig("chain tlc5945 1", "gamma 1");
            Assert.AreEqual("", rig.Send("C9 DA 00 03 10 20 30 36"));
            Assert.AreEqual("00*20 03 03 20 21 01", rig.Wires.TakeLatched());
        }

        [TestMethod]
        public void FramesOfAnyLengthMayBeSplitAnywhere()
        {
            Rig rig = new Rig("chain tlc5925 1");
            for (int cut = 1; cut < 37; cut++)
            {
                rig.SendInTwo("C9 DA 00 14 FF*20 36 C9 DA 00 02 36 C9 36 C9 DA 00 00 36", cut);
                Assert.AreEqual("FF FF, 00 02, 00 00", rig.Wires.TakeLatched(), "cut " + cut);
            }

            rig.Send("C9 DA 03 E8 FF C9*999 36 C9 DA 00 01 FF 36");
            Assert.AreEqual("FF FF, 00 01", rig.Wires.TakeLatched());
        }

        [TestMethod]
        public void APingIsAnsweredAndACommandSkipped()
        {
            Rig rig = new Rig("chain tlc5925 1");
            Assert.AreEqual("AC", rig.Send("C9 AA"));
            Assert.AreEqual("AC", rig.Send("C9 AA 00 00 36 C9 C0 00 02 FF FF 36 C9 DA 00 01 FF 36"));
            Assert.AreEqual("00 01", rig.Wires.TakeLatched());
        }

        [TestMethod]
        public void AFrameWithoutItsEndByteIsNotShown()
        {
            Rig rig = new Rig("chain tlc5925 1");
            rig.Send("C9 DA 00 02 FF FF C9 DA 00 01 FF 36 C9 DA 00 03 FF FF FF");
            rig.Wait(150);
            Assert.AreEqual("00 01", rig.Wires.TakeLatched());
            Assert.AreEqual("1 2", rig.Info("shown") + " " + rig.Info("damaged"));
        }
    }
}
