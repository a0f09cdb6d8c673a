using nanoFramework.TestFramework;

namespace LedFirmware.Tests
{
    [TestClass]
    public class Tlc5922Tests
    {
        [TestMethod]
        public void StartsWithFullCurrentsAndEveryOutputOff()
        {
            Rig rig = new Rig();
            rig.Do("chain tlc5922 1");
            Assert.AreEqual(
                "open 20000000, shift 00 00, latch, timers 0 5000, mode high, shift FF*14, latch, mode low, shift 00 00, latch",
                rig.Wires.TakeEvents());
        }

        [TestMethod]
        public void DotCorrectionHasSevenBits()
        {
            Rig rig = new Rig("chain tlc5922 1", "dc all 0", "dc 15 65", "dc 1 85");
            Assert.AreEqual("82 00*11 2A 80", Hex.Of(rig.Wires.Correction));
            Assert.AreEqual("dot correction 128 is out of range 0 to 127", rig.Refusal("dc 0 128"));
        }

        [TestMethod]
        public void CurrentFramesTurnEveryOutputOnAndThenNeedNoBlanking()
        {
            Rig rig = new Rig("chain tlc5922 1", "unconnected 0 on");
            rig.Ask(Packets.Currents("11*14"));
            Assert.AreEqual("mode high, shift 11*14, latch, mode low, shift FF FE, latch, mode high, blank 0", rig.Wires.TakeEvents());
            rig.Ask(Packets.Currents("22*14"));
            Assert.AreEqual("shift 22*14, latch", rig.Wires.TakeEvents());
        }

        [TestMethod]
        public void StreamsAreScaledByTheCalibration()
        {
            // Channel 0 is 127 * 100 / 127, channel 1 is 64 * 32 / 127 = 16, and channel 2 is 64.
            Rig rig = new Rig("chain tlc5922 1", "gamma 1", "dc 0 100", "dc 1 32");
            rig.Send("C9 DA 00 03 FF 80 80 36");
            Assert.AreEqual("00*11 10 08 64", Hex.Of(rig.Wires.Correction));
        }

        [TestMethod]
        public void ANewCalibrationRescalesThePicture()
        {
            Rig rig = new Rig("chain tlc5922 1");
            rig.Ask(Packets.Currents("00*13 40"));
            Assert.AreEqual("done", rig.Ask(Packets.Command("dc 0 32")));
            Assert.AreEqual("00*13 10", Hex.Of(rig.Wires.Correction));
            Assert.AreEqual("current 16|dc 32|done", rig.Ask(Packets.Command("get 0")));
        }

        [TestMethod]
        public void ALevelAfterCurrentsBringsTheCalibrationBack()
        {
            Rig rig = new Rig("chain tlc5922 1");
            rig.Ask(Packets.Currents("00*13 40"));
            rig.Wires.TakeEvents();
            rig.Ask(Packets.Command("set 15 1"));
            Assert.AreEqual("hold, mode low, mode high, shift FF*14, latch, mode low, shift 80 01, latch, blank 0", rig.Wires.TakeEvents());
        }
    }
}
