using LedFirmware.Tests;

namespace System.IO.Hashing;

internal static class Crc32
{
    public static uint HashToUInt32(SpanByte source) => new TableCrc32().Compute(source.Array, source.Start, source.Length);
}
