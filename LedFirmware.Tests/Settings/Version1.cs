namespace LedFirmware.Tests
{
    /// <summary>Settings as version 1 stores them. Boards in the field hold such images, so never change this one.</summary>
    internal static class Version1
    {
        public const string Image =
            "4C 45 44 43 "              // "LEDC"
            + "01 00 "                  // version
            + "5E 00 "                  // 94 bytes in all
            + "07 00 00 00 "            // generation
            + "74 6C 63 35 39 34 35 00 00 00 00 00 " // "tlc5945"
            + "01 00 "                  // chips
            + "80 96 98 00 "            // shift clock, 10 MHz
            + "40 4B 4C 00 "            // grayscale clock, 5 MHz
            + "00 10 0E 00 "            // 921600 baud
            + "B4 00 "                  // gamma 1.80
            + "05 00 "                  // DMX address
            + "1E 00 "                  // dark after 30 s
            + "64 "                     // brightness
            + "02 "                     // latch gate, SOMODE low
            + "01 "                     // a boot picture of levels
            + "00 "                     // reserved
            + "01 3F*14 20 "            // dot correction, from channel 0
            + "04 00 "                  // channel 2 is unconnected
            + "AB C0 00*20 01 23 "      // the picture, from channel 15
            + "F2 4C 27 7A";            // CRC-32, from zlib

        /// <summary>Returns the image with some bytes replaced, and a CRC to match.</summary>
        public static string With(int offset, string hex)
        {
            byte[] image = Hex.Bytes(Image);
            string body = Hex.Of(image, 0, offset) + " " + hex + " " + Hex.Of(image, offset + Hex.Bytes(hex).Length, image.Length - 4);
            return body + " " + TableCrc32.Of(body);
        }
    }
}
