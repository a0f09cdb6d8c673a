extern alias Desktop;

using LedChain.Simulator.Chips;
using LedChain.Simulator.Machine;

namespace System.IO.Hashing;

internal sealed class Crc32
{
    private const long PerByte = 30 * Picoseconds.Nanosecond;
    private const uint Polynomial = 0xEDB88320;

    private uint _running = uint.MaxValue;

    public static uint HashToUInt32(SpanByte source)
    {
        Charge(source.Length);
        return Desktop::System.IO.Hashing.Crc32.HashToUInt32(source.Span);
    }

    /// <summary>The STM32 takes the running value back with its bits reversed, so only a first call is right.</summary>
    public void Append(SpanByte source)
    {
        Charge(source.Length);
        uint running = _running;
        _running = Mcu.Current is Stm32Mcu ? Enumerable.Range(0, 32).Aggregate(0u, (reversed, bit) => (reversed << 1) | ((running >> bit) & 1)) : running;
        foreach (byte value in source.Span)
        {
            _running = Enumerable.Range(0, 8).Aggregate(_running ^ value, (crc, _) => (crc >> 1) ^ (Polynomial * (crc & 1)));
        }
    }

    public uint GetCurrentHashAsUInt32() => ~_running;

    private static void Charge(int length)
    {
        Mcu.Current.Enter(Call.Crc);
        Mcu.Current.Processor.Spend(length * PerByte);
    }
}
