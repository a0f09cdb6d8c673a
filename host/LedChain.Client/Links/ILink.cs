namespace LedChain.Client;

/// <summary>A byte stream to a board. It also keeps the time, so that a simulated one can run faster than the wall clock.</summary>
/// <remarks>A link that has broken throws <see cref="LedChainException"/>.</remarks>
public interface ILink : IDisposable
{
    /// <summary>The name to use in messages.</summary>
    string Name { get; }

    /// <summary>The speed of this end of the line.</summary>
    int Baud { get; set; }

    /// <summary>The time since some fixed moment.</summary>
    TimeSpan Now { get; }

    /// <summary>Queues bytes for sending.</summary>
    void Write(ReadOnlySpan<byte> data);

    /// <summary>Waits up to <paramref name="timeout"/> for at least one byte, and returns how many it read.</summary>
    int Read(Span<byte> buffer, TimeSpan timeout);

    /// <summary>Opens the link again after it broke.</summary>
    void Reopen();
}
