namespace LedChain.Simulator.Chips;

/// <summary>A datasheet rule that the signals broke.</summary>
/// <param name="Rule">One of <see cref="Rules"/>.</param>
/// <param name="Time">When it was found, in picoseconds.</param>
/// <param name="Detail">What happened, with the measured value and the limit where there is one.</param>
public sealed record Violation(string Rule, long Time, string Detail);
