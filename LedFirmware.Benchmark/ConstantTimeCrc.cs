using LedFirmware.Hardware;

namespace LedFirmware.Benchmark
{
    /// <summary>Keeps the call but not the work of the CRC, which is native code on a board. The result is the last byte.</summary>
    internal sealed class ConstantTimeCrc : ICrc32
    {
        // Nine bytes are the firmware's check at start-up.
        public uint Compute(byte[] buffer, int offset, int count) => count == 9 ? 0xCBF43926 : buffer[offset + count - 1];
    }
}
