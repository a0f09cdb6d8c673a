namespace LedChain.Simulator.Machine;

/// <summary>Virtual time is picoseconds in a long, which lasts 106 days.</summary>
internal static class Time
{
    public const long PerTick = 100_000;
    public const long Second = 1_000_000_000_000;

    public static long Picoseconds(this TimeSpan time) => Math.Max(0, time.Ticks) * PerTick;
}
