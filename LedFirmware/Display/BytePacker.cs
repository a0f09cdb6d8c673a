using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>Packs a byte per channel into wire order. These loops are the cost of a third-party stream.</summary>
    internal static class BytePacker
    {
        /// <summary>Packs all channels through the table, then scales them by <paramref name="scale"/> unless it is null.</summary>
        public static void Pack(byte[] values, ushort[] table, byte[] scale, Register target)
        {
            if (target.Bits == 12 && scale == null)
            {
                PackPairs(values, table, target.Bytes, target.Lead);
                return;
            }

            byte[] bytes = target.Bytes;
            int index = bytes.Length;
            int bits = target.Bits;
            int max = target.Max;
            int pending = 0;
            int pendingBits = 0;
            for (int channel = 0; channel < values.Length; channel++)
            {
                int level = table[values[channel]];
                if (scale != null)
                {
                    level = ((level * scale[channel]) + (max / 2)) / max;
                }

                pending |= level << pendingBits;
                for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8)
                {
                    bytes[--index] = (byte)pending;
                    pending >>= 8;
                }
            }

            if (pendingBits > 0)
            {
                bytes[--index] = (byte)pending;
            }
        }

        private static void PackPairs(byte[] values, ushort[] table, byte[] bytes, int index)
        {
            for (int channel = values.Length - 1; channel > 0; channel -= 2)
            {
                int pair = (table[values[channel]] << 12) | table[values[channel - 1]];
                bytes[index] = (byte)(pair >> 16);
                bytes[index + 1] = (byte)(pair >> 8);
                bytes[index + 2] = (byte)pair;
                index += 3;
            }
        }
    }
}
