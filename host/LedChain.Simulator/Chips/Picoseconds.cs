namespace LedChain.Simulator.Chips;

/// <summary>Units of the models' time.</summary>
internal static class Picoseconds
{
    public const long Nanosecond = 1_000;
    public const long Microsecond = 1_000_000;
    public const long Millisecond = 1_000_000_000;

    /// <summary>Earlier than any event, with room left to subtract it from one.</summary>
    public const long LongAgo = long.MinValue / 4;
}
