using LedFirmware.Chips;
using LedFirmware.Display;
using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>The text of the commands' answers. Programs read these lines, so a key keeps its meaning.</summary>
    internal static class Reports
    {
        public static void Info(Controller controller, Reply reply)
        {
            Chain chain = controller.Chain;
            Configuration settings = chain.Settings;
            ClockPlan plan = chain.Plan;
            reply.Line("firmware " + Firmware.Version);
            reply.Line("protocol " + Packet.Version);
            reply.Line("board " + controller.Board.Name);
            reply.Line("serial " + Enttec.SerialDigits(controller.SerialNumber));
            reply.Line("supports" + Supported());
            reply.Line("chip " + settings.Chip.Name);
            reply.Line("chips " + settings.Count);
            reply.Line("channels " + settings.Channels);
            reply.Line("level-bits " + settings.Chip.LevelBits);
            reply.Line("dc-bits " + settings.Chip.CorrectionBits);
            reply.Line("frame-bytes " + chain.Levels.Length);
            reply.Line("sclk " + plan.ShiftHertz);
            reply.Line("gsclk " + plan.GrayscaleHertz);
            reply.Line("clocks-per-cycle " + plan.ClocksPerCycle);
            reply.Line("refresh " + plan.RefreshHertz);
            reply.Line("latch " + (settings.Gate ? "gate" : "hold"));
            reply.Line("somode " + (settings.SoModeHigh ? "high" : "low"));
            reply.Line("blank " + (controller.Blanked ? "on" : "off"));
            reply.Line("brightness " + settings.Brightness);
            reply.Line("gamma " + (settings.Gamma / 100) + "." + (settings.Gamma / 10 % 10) + (settings.Gamma % 10));
            reply.Line("dmx " + settings.DmxAddress);
            reply.Line("silence " + (settings.SilenceSeconds == 0 ? "hold" : settings.SilenceSeconds.ToString()));
            reply.Line("boot " + (settings.BootPicture == null ? "dark" : "picture"));
            reply.Line("walk " + (controller.Walk.Channel < 0 ? "off" : controller.Walk.Channel.ToString()));
            reply.Line("baud " + controller.Speed.Current);
            reply.Line("max-baud " + Configuration.MaxBaud);
            reply.Line("max-chips " + Configuration.MaxChips);
            reply.Line("max-payload " + Packet.MaxPayload(settings));
            reply.Line("max-line " + ConsoleReader.MaxLine);
            reply.Line("window " + Packet.Window(settings, controller.Board.Port.Capacity));
            reply.Line("storage " + (controller.Board.Storage == null ? "no" : "yes"));
            reply.Line("settings " + controller.SettingsOrigin);
            reply.Line("alarm " + Alarms(controller.Watch.Alarms));
            reply.Line("shown " + controller.FramesShown);
            reply.Line("dropped " + controller.FramesDropped);
            reply.Line("damaged " + controller.FramesDamaged);
            reply.Line("exceptions " + controller.Exceptions);
            if (controller.LastException != null)
            {
                reply.Line("last-exception " + controller.LastException);
            }
        }

        public static void Channel(Chain chain, int channel, Reply reply)
        {
            reply.Line((chain.ShowsCurrents ? "current " : "level ") + chain.Picture.Get(channel));
            if (chain.Settings.Correction.Length > 0)
            {
                reply.Line("dc " + chain.Settings.Correction[channel]);
            }
        }

        public static void Unconnected(Configuration settings, Reply reply)
        {
            for (int channel = 0; channel < settings.Channels; channel++)
            {
                if (settings.IsUnconnected(channel))
                {
                    reply.Line("unconnected " + channel);
                }
            }
        }

        public static void Diagnosis(Findings findings, Reply reply)
        {
            bool sound = !findings.Shutdown;
            if (findings.Shutdown)
            {
                reply.Line("overheated chain: a chip is in thermal shutdown, which only a power cycle ends");
            }

            for (int chip = 0; chip < findings.OverheatedChips.Length; chip++)
            {
                if (findings.OverheatedChips[chip])
                {
                    reply.Line("overheated chip " + chip);
                    sound = false;
                }
            }

            for (int channel = 0; channel < findings.Open.Channels; channel++)
            {
                if (findings.Open.Get(channel) != 0)
                {
                    reply.Line("open " + channel);
                    sound = false;
                }
            }

            if (findings.CannotTell != null)
            {
                throw new RefusedException("cannot tell: " + findings.CannotTell);
            }

            if (sound)
            {
                reply.Line("no faults");
            }
        }

        public static void SelfTest(SelfTest test, Chain chain, Reply reply)
        {
            if (test.Chips >= 0)
            {
                reply.Line("chips " + test.Chips);
            }

            if (test.BitsTested > 0)
            {
                reply.Line("sclk " + chain.Plan.ShiftHertz);
                reply.Line("bits " + test.BitsTested);
                reply.Line("bit-errors " + test.BitErrors);
            }

            if (test.Fault != null)
            {
                throw new RefusedException(test.Fault);
            }
        }

        // With these figures a host can pack for a chip that it has never heard of.
        private static string Supported()
        {
            string chips = "";
            foreach (Chip chip in Chip.All)
            {
                chips += " " + chip.Name + "/" + chip.Channels + "/" + chip.LevelBits + "/" + chip.CorrectionBits;
            }

            return chips;
        }

        private static string Alarms(int alarms) => alarms switch
        {
            0 => "none",
            FaultWatch.OpenLed => "open-led",
            FaultWatch.Overheated => "overheated",
            _ => "open-led overheated",
        };
    }
}
