namespace LedFirmware.Hardware
{
    /// <summary>The CRC-32 of zlib and Ethernet.</summary>
    public interface ICrc32
    {
        /// <summary>Computes the CRC of 1 to 32767 bytes in one go.</summary>
        uint Compute(byte[] buffer, int offset, int count);
    }
}
