namespace LedFirmware.Display
{
    /// <summary>Reads bytes that came off a shift register at any bit position, most significant bit first.</summary>
    internal static class BitStream
    {
        public static int ByteAt(byte[] data, int position)
        {
            int index = position >> 3;
            int shift = position & 7;
            return shift == 0 ? data[index] : ((data[index] << shift) | (data[index + 1] >> (8 - shift))) & 0xFF;
        }
    }
}
