using System.Diagnostics;

namespace LedChain.Simulator;

/// <summary>A way for other programs to reach the board's UART. Neither method waits.</summary>
public interface IOutsidePort : IDisposable
{
    int Read(Span<byte> buffer);

    /// <summary>Drops the bytes when nobody is listening.</summary>
    void Write(ReadOnlySpan<byte> data);
}

/// <summary>Runs a simulation at the pace of the wall clock, with its UART on outside ports.</summary>
public sealed class LiveBoard(Simulation simulation, IReadOnlyList<IOutsidePort> ports)
{
    // The size of a USB adapter's buffer. A sender that is further ahead is held up, as by a real port.
    private const int Backlog = 4096;

    // After a stall of this process, the rest of the lost time is given up.
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMilliseconds(20);

    private readonly Stopwatch _sinceStep = Stopwatch.StartNew();
    private readonly byte[] _buffer = new byte[Backlog];

    /// <summary>Takes about a millisecond. Call it in a loop.</summary>
    public void Step()
    {
        foreach (IOutsidePort port in ports)
        {
            if (Backlog - simulation.BytesOnLine is > 0 and int room && port.Read(_buffer.AsSpan(0, room)) is > 0 and int count)
            {
                simulation.Send(_buffer.AsSpan(0, count));
            }
        }

        TimeSpan elapsed = _sinceStep.Elapsed;
        _sinceStep.Restart();
        simulation.Run(elapsed < LongestCatchUp ? elapsed : LongestCatchUp);
        while (simulation.Receive(_buffer, TimeSpan.Zero) is > 0 and int count)
        {
            foreach (IOutsidePort port in ports)
            {
                port.Write(_buffer.AsSpan(0, count));
            }
        }

        Thread.Sleep(1);
    }
}
