using System;
using LedFirmware.Chips;

namespace LedFirmware.Settings
{
    /// <summary>
    /// Everything that <c>save</c> keeps. One that is in use is never changed, and neither are its
    /// arrays: a change is made on a <see cref="Copy"/>, which is then accepted or refused whole.
    /// </summary>
    internal sealed class Configuration
    {
        public const int MaxChips = 512;
        public const int MinBaud = 9600;
        public const int MaxBaud = 2_000_000;

        public Chip Chip;
        public int Count;

        /// <summary>The fastest shift clock wanted, or 0 for the default.</summary>
        public int ShiftHertz;

        /// <summary>The fastest grayscale clock wanted, or 0 for the default.</summary>
        public int GrayscaleHertz;

        public int Baud = Firmware.StartBaud;

        /// <summary>The exponent for 8-bit sources, in hundredths.</summary>
        public int Gamma = 220;

        public int DmxAddress = 1;

        /// <summary>Seconds without a frame until the chain goes dark, or 0 to hold the picture.</summary>
        public int SilenceSeconds;

        /// <summary>Percent of the time that the outputs of an on/off chip are enabled.</summary>
        public int Brightness = 100;

        public bool SoModeHigh;
        public bool Gate;

        /// <summary>A byte per channel. Empty for a chip without dot correction.</summary>
        public byte[] Correction;

        /// <summary>A bit per channel, from bit 0 of byte 0.</summary>
        public byte[] Unconnected;

        /// <summary>A frame in wire order, or null to start dark.</summary>
        public byte[] BootPicture;

        public bool BootPictureIsCurrents;

        public int Channels => Count * Chip.Channels;

        public static Configuration Defaults() => new Configuration().WithChain(new Tlc5945(), 1);

        public static byte[] Duplicate(byte[] source)
        {
            byte[] copy = new byte[source.Length];
            Array.Copy(source, copy, source.Length);
            return copy;
        }

        public Configuration Copy() => (Configuration)MemberwiseClone();

        public bool IsUnconnected(int channel) => (Unconnected[channel >> 3] & (1 << (channel & 7))) != 0;

        public int FrameSize(bool currents) => Register.Size(Channels, currents ? Chip.CorrectionBits : Chip.LevelBits);

        /// <summary>Another length keeps what is known of the channels that remain. Another chip starts afresh.</summary>
        public Configuration WithChain(Chip chip, int count)
        {
            RefusedException.UnlessInRange("chip count", count, 1, MaxChips);
            Configuration next = Copy();
            next.Chip = chip;
            next.Count = count;
            next.Correction = new byte[chip.CorrectionBits > 0 ? next.Channels : 0];
            next.Unconnected = new byte[Register.Size(next.Channels, 1)];
            byte full = (byte)chip.MaxCorrection;
            for (int channel = 0; channel < next.Correction.Length; channel++)
            {
                next.Correction[channel] = full;
            }

            if (Chip != null && Chip.Name == chip.Name)
            {
                next.KeepChannelsOf(this);
                return next;
            }

            next.ShiftHertz = 0;
            next.GrayscaleHertz = 0;
            next.Brightness = 100;
            next.SoModeHigh = false;
            next.Gate = false;
            next.BootPicture = null;
            next.BootPictureIsCurrents = false;
            return next;
        }

        /// <summary>Checks all but the clocks, which depend on the board.</summary>
        public void Validate()
        {
            RefusedException.UnlessInRange("baud", Baud, MinBaud, MaxBaud);
            RefusedException.UnlessInRange("DMX address", DmxAddress, 1, 512);
            RefusedException.UnlessInRange("silence", SilenceSeconds, 0, ushort.MaxValue);
            RefusedException.UnlessInRange("brightness", Brightness, 0, 100);
            if (Gamma < 10 || Gamma > 500)
            {
                throw new RefusedException("gamma is out of range 0.1 to 5");
            }

            Require(Brightness == 100 || !Chip.HasGrayscale, "master brightness");
            Require(GrayscaleHertz == 0 || Chip.HasGrayscale, "grayscale clock");
            Require(!Gate || Chip.HasGrayscale, "use for the latch gate");
            Require(!SoModeHigh || Chip.HasSoMode, "SOMODE pin");
            Require(!BootPictureIsCurrents || Chip.DimsByCurrent, "current frames");
        }

        public void Require(bool present, string feature)
        {
            if (!present)
            {
                throw new RefusedException(Chip.Name + " has no " + feature);
            }
        }

        public void RequireCorrection(byte[] values)
        {
            int max = Chip.MaxCorrection;
            for (int channel = 0; channel < values.Length; channel++)
            {
                if (values[channel] > max)
                {
                    RefusedException.UnlessInRange("channel " + channel + ": dot correction", values[channel], 0, max);
                }
            }
        }

        private void KeepChannelsOf(Configuration old)
        {
            Configuration shorter = Count < old.Count ? this : old;
            Array.Copy(old.Correction, Correction, shorter.Correction.Length);
            Array.Copy(old.Unconnected, Unconnected, shorter.Unconnected.Length);

            // An odd number of 12-channel chips ends inside a byte, whose spare bits must be 0.
            int used = 0xFF >> ((8 - (shorter.Channels & 7)) & 7);
            int last = shorter.Unconnected.Length - 1;
            Unconnected[last] = (byte)(Unconnected[last] & used);
            if (old.BootPicture != null)
            {
                int kept = shorter.FrameSize(BootPictureIsCurrents);
                BootPicture = new byte[FrameSize(BootPictureIsCurrents)];
                int first = BootPicture.Length - kept;
                Array.Copy(old.BootPicture, old.BootPicture.Length - kept, BootPicture, first, kept);
                BootPicture[first] = (byte)(BootPicture[first] & used);
            }
        }
    }
}
