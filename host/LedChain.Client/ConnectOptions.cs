namespace LedChain.Client;

/// <summary>How to reach a board.</summary>
public sealed record ConnectOptions
{
    /// <summary>The speed of the board's own setting.</summary>
    public int Baud { get; init; } = 115_200;

    /// <summary>The speed to negotiate, or 0 for none. If the board or the line cannot carry it, <see cref="Baud"/> stays.</summary>
    public int FastBaud { get; init; } = 921_600;

    /// <summary>How long to look for the board, at first and after losing it.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(6);

    /// <summary>Ends any wait with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }
}
