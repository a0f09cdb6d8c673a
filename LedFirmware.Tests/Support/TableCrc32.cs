using LedFirmware.Hardware;

namespace LedFirmware.Tests
{
    /// <summary>CRC-32 in C#, which needs no native assembly.</summary>
    internal sealed class TableCrc32 : ICrc32
    {
        private static readonly uint[] Table = MakeTable();

        /// <summary>Takes hex and returns the CRC as it is sent, in hex.</summary>
        public static string Of(string hex)
        {
            byte[] bytes = Hex.Bytes(hex);
            return Hex.LittleEndian((int)new TableCrc32().Compute(bytes, 0, bytes.Length), 4);
        }

        public uint Compute(byte[] buffer, int offset, int count)
        {
            uint crc = 0xFFFFFFFF;
            for (int i = offset; i < offset + count; i++)
            {
                crc = Table[(crc ^ buffer[i]) & 0xFF] ^ (crc >> 8);
            }

            return ~crc;
        }

        private static uint[] MakeTable()
        {
            uint[] table = new uint[256];
            for (uint value = 0; value < 256; value++)
            {
                uint crc = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xEDB88320;
                }

                table[value] = crc;
            }

            return table;
        }
    }
}
