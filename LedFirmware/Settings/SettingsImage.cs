using System;
using LedFirmware.Chips;
using LedFirmware.Hardware;

namespace LedFirmware.Settings
{
    /// <summary>A configuration as bytes, for storage and for the host. docs/settings.md has the layout.</summary>
    internal static class SettingsImage
    {
        public const int MinSize = HeaderSize + 4;

        // 48 bytes a chip leave room for the largest one, which takes 42.
        public const int MaxSize = MinSize + (Configuration.MaxChips * 48);

        private const int Magic = 0x4344454C; // "LEDC"
        private const int Version = 1;
        private const int NameSize = 12;
        private const int HeaderSize = 48;

        public static byte[] Encode(Configuration settings, int generation, ICrc32 crc)
        {
            byte[] picture = settings.BootPicture ?? new byte[0];
            byte[] image = new byte[MinSize + settings.Correction.Length + settings.Unconnected.Length + picture.Length];
            Put(image, 0, 4, Magic);
            Put(image, 4, 2, Version);
            Put(image, 6, 2, image.Length);
            Put(image, 8, 4, generation);
            string name = settings.Chip.Name;
            for (int i = 0; i < name.Length; i++)
            {
                image[12 + i] = (byte)name[i];
            }

            Put(image, 24, 2, settings.Count);
            Put(image, 26, 4, settings.ShiftHertz);
            Put(image, 30, 4, settings.GrayscaleHertz);
            Put(image, 34, 4, settings.Baud);
            Put(image, 38, 2, settings.Gamma);
            Put(image, 40, 2, settings.DmxAddress);
            Put(image, 42, 2, settings.SilenceSeconds);
            Put(image, 44, 1, settings.Brightness);
            Put(image, 45, 1, (settings.SoModeHigh ? 1 : 0) | (settings.Gate ? 2 : 0));
            Put(image, 46, 1, settings.BootPicture == null ? 0 : settings.BootPictureIsCurrents ? 2 : 1);
            int end = Append(image, HeaderSize, settings.Correction);
            end = Append(image, end, settings.Unconnected);
            end = Append(image, end, picture);
            Put(image, end, 4, (int)crc.Compute(image, 0, end));
            return image;
        }

        /// <summary>Tells whether the bytes are a whole image of any version.</summary>
        public static bool IsIntact(byte[] image, ICrc32 crc) =>
            image != null
            && image.Length >= MinSize
            && image.Length <= MaxSize
            && BitConverter.ToInt32(image, 0) == Magic
            && BitConverter.ToUInt16(image, 6) == image.Length
            && BitConverter.ToUInt32(image, image.Length - 4) == crc.Compute(image, 0, image.Length - 4);

        public static int Generation(byte[] image) => BitConverter.ToInt32(image, 8);

        public static Configuration Decode(byte[] image, ICrc32 crc)
        {
            if (!IsIntact(image, crc))
            {
                throw new RefusedException("the settings fail their checksum");
            }

            int version = BitConverter.ToUInt16(image, 4);
            if (version != Version)
            {
                throw new RefusedException("the settings have version " + version + " and this firmware reads " + Version);
            }

            Configuration settings = new Configuration().WithChain(Chip.Find(Name(image)), BitConverter.ToUInt16(image, 24));
            settings.ShiftHertz = BitConverter.ToInt32(image, 26);
            settings.GrayscaleHertz = BitConverter.ToInt32(image, 30);
            settings.Baud = BitConverter.ToInt32(image, 34);
            settings.Gamma = BitConverter.ToUInt16(image, 38);
            settings.DmxAddress = BitConverter.ToUInt16(image, 40);
            settings.SilenceSeconds = BitConverter.ToUInt16(image, 42);
            settings.Brightness = image[44];
            settings.SoModeHigh = (image[45] & 1) != 0;
            settings.Gate = (image[45] & 2) != 0;
            RefusedException.UnlessInRange("boot picture kind", image[46], 0, 2);
            settings.BootPictureIsCurrents = image[46] == 2;
            int pictureSize = image[46] == 0 ? 0 : settings.FrameSize(settings.BootPictureIsCurrents);
            int pictureStart = HeaderSize + settings.Correction.Length + settings.Unconnected.Length;
            if (image.Length != pictureStart + pictureSize + 4)
            {
                throw new RefusedException("the settings are the wrong size for their chain");
            }

            Array.Copy(image, HeaderSize, settings.Correction, 0, settings.Correction.Length);
            Array.Copy(image, HeaderSize + settings.Correction.Length, settings.Unconnected, 0, settings.Unconnected.Length);
            settings.RequireCorrection(settings.Correction);
            if (pictureSize > 0)
            {
                settings.BootPicture = new byte[pictureSize];
                Array.Copy(image, pictureStart, settings.BootPicture, 0, pictureSize);
            }

            return settings;
        }

        private static string Name(byte[] image)
        {
            char[] name = new char[NameSize];
            int length = 0;
            while (length < NameSize && image[12 + length] > ' ' && image[12 + length] <= '~')
            {
                name[length] = (char)image[12 + length];
                length++;
            }

            return new string(name, 0, length);
        }

        private static void Put(byte[] image, int offset, int size, int value) =>
            Array.Copy(BitConverter.GetBytes(value), 0, image, offset, size);

        private static int Append(byte[] image, int offset, byte[] part)
        {
            Array.Copy(part, 0, image, offset, part.Length);
            return offset + part.Length;
        }
    }
}
