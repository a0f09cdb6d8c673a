namespace LedChain.Simulator.Chips;

/// <summary>A clock that rises at Origin + k × Period for k = 0, 1, 2 and so on. Times are in picoseconds.</summary>
/// <param name="Origin">The first rising edge.</param>
/// <param name="Period">The time between rising edges.</param>
/// <param name="High">The time from a rising edge to the next falling edge.</param>
public readonly record struct Clock(long Origin, double Period, double High)
{
    // Edges of a timer locked to this clock are rounded to picoseconds. Without some slack, one that
    // coincides with a rise would land on either side of it by chance.
    private const long Coincident = 10;

    internal double Low => Period - High;

    internal long Rise(long index) => Origin + (long)Math.Round(index * Period);

    internal long RisesBefore(long time) => Math.Max(0, (long)Math.Ceiling((time - Origin - Coincident) / Period));
}
