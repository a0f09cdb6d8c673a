using LedFirmware.Display;
using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>The commands that do nothing but change a setting.</summary>
    internal static class SettingCommands
    {
        /// <summary>Returns the changed settings, for the controller to accept or refuse.</summary>
        public static Configuration Change(Chain chain, Words words)
        {
            Configuration next = chain.Settings.Copy();
            switch (words[0])
            {
                case "dc":
                    SetCorrection(next, words);
                    break;
                case "unconnected":
                    Mark(next, words);
                    break;
                case "brightness":
                    next.Require(!next.Chip.HasGrayscale, "master brightness; use dc all");
                    next.Brightness = words.Number(1, "brightness");
                    break;
                case "sclk":
                    next.ShiftHertz = words.Hertz(1);
                    break;
                case "gsclk":
                    next.Require(next.Chip.HasGrayscale, "grayscale clock");
                    next.GrayscaleHertz = words.Hertz(1);
                    break;
                case "latch":
                    next.Gate = words.Choice(1, "gate", "hold");
                    break;
                case "somode":
                    next.Require(next.Chip.HasSoMode, "SOMODE pin");
                    next.SoModeHigh = words.Choice(1, "high", "low");
                    break;
                case "baud":
                    next.Baud = words.Number(1, "baud");
                    break;
                case "gamma":
                    next.Gamma = words.Hundredths(1, "gamma");
                    break;
                case "dmx":
                    next.DmxAddress = words.Number(1, "DMX address");
                    break;
                case "silence":
                    next.SilenceSeconds = words[1] == "hold" ? 0 : words.Number(1, "silence", 1, ushort.MaxValue);
                    break;
                case "boot":
                    bool picture = words.Choice(1, "picture", "dark");
                    next.BootPicture = picture ? BootPicture.Take(chain) : null;
                    next.BootPictureIsCurrents = picture && chain.ShowsCurrents;
                    break;
            }

            return next;
        }

        private static int First(Configuration settings, Words words) =>
            words[1] == "all" ? 0 : words.Number(1, "channel", 0, settings.Channels - 1);

        private static int Last(Configuration settings, Words words) =>
            words[1] == "all" ? settings.Channels - 1 : First(settings, words);

        private static void SetCorrection(Configuration next, Words words)
        {
            next.Require(next.Correction.Length > 0, "dot correction");
            int last = Last(next, words);
            byte value = (byte)words.Number(2, "dot correction", 0, next.Chip.MaxCorrection);
            next.Correction = Configuration.Duplicate(next.Correction);
            for (int channel = First(next, words); channel <= last; channel++)
            {
                next.Correction[channel] = value;
            }
        }

        private static void Mark(Configuration next, Words words)
        {
            int last = Last(next, words);
            bool marked = words.Choice(2, "on", "off");
            byte[] marks = Configuration.Duplicate(next.Unconnected);
            for (int channel = First(next, words); channel <= last; channel++)
            {
                int bit = 1 << (channel & 7);
                marks[channel >> 3] = (byte)(marked ? marks[channel >> 3] | bit : marks[channel >> 3] & ~bit);
            }

            next.Unconnected = marks;
        }
    }
}
