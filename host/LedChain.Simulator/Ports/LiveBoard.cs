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

    // More than a port holds for a sender that has finished, so only one that never stops is cut off.
    private const int LongestDrain = 1 << 20;

    // The board answers each command and packet, so one that stays silent this long has no more of them.
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(250);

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
        PassReplies(TimeSpan.Zero);
        Thread.Sleep(1);
    }

    /// <summary>Lets the board process everything that has been sent to it, without regard to the wall clock.</summary>
    public void Drain()
    {
        foreach (IOutsidePort port in ports)
        {
            for (int total = 0; total < LongestDrain && port.Read(_buffer) is > 0 and int count; total += count)
            {
                simulation.Send(_buffer.AsSpan(0, count));
            }
        }

        for (bool onLine = true; onLine;)
        {
            onLine = simulation.BytesOnLine > 0;
            PassReplies(Quiet);
        }
    }

    private void PassReplies(TimeSpan patience)
    {
        while (simulation.Receive(_buffer, patience) is > 0 and int count)
        {
            foreach (IOutsidePort port in ports)
            {
                port.Write(_buffer.AsSpan(0, count));
            }
        }
    }
}
