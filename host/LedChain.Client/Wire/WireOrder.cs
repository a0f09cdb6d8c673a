namespace LedChain.Client;

/// <summary>A frame is one big-endian number whose lowest bits are channel 0.</summary>
internal static class WireOrder
{
    public static int Size(int channels, int bits) => ((channels * bits) + 7) / 8;

    public static byte[] Pack(ReadOnlySpan<ushort> values, int bits)
    {
        byte[] bytes = new byte[Size(values.Length, bits)];
        for (int channel = 0; channel < values.Length; channel++)
        {
            int index = bytes.Length - 1 - (channel * bits / 8);
            for (int rest = values[channel] << (channel * bits % 8); rest != 0; rest >>= 8)
            {
                bytes[index--] |= (byte)rest;
            }
        }

        return bytes;
    }

    public static ushort[] Unpack(ReadOnlySpan<byte> bytes, int channels, int bits)
    {
        ushort[] values = new ushort[channels];
        for (int bit = 0; bit < channels * bits; bit++)
        {
            values[bit / bits] |= (ushort)(((bytes[^(1 + (bit / 8))] >> (bit % 8)) & 1) << (bit % bits));
        }

        return values;
    }
}
