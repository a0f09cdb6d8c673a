using System;
using System.IO.Hashing;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    internal sealed class NativeCrc32 : ICrc32
    {
        // Never Append: the STM32 reloads the running value without undoing its bit reversal.
        public uint Compute(byte[] buffer, int offset, int count) => Crc32.HashToUInt32(new SpanByte(buffer, offset, count));
    }
}
