using System.Diagnostics;
using LedChain.Client;

namespace LedChain.Simulator;

/// <summary>Connects the client library to a simulation in this process. A wrong speed gives garbage, as on a wire.</summary>
/// <param name="simulation">Stays open when the link is disposed.</param>
/// <param name="realTime">Holds virtual time back to the wall clock.</param>
public sealed class SimulatedLink(Simulation simulation, bool realTime = false) : ILink
{
    private readonly Stopwatch _wallClock = Stopwatch.StartNew();
    private readonly TimeSpan _start = simulation.Now;

    public string Name => "sim";

    public int Baud
    {
        get => simulation.HostBaud ?? simulation.BoardBaud;
        set => simulation.HostBaud = value;
    }

    public TimeSpan Now => simulation.Now;

    private TimeSpan Lead => simulation.Now - _start - _wallClock.Elapsed;

    public void Write(ReadOnlySpan<byte> data) => simulation.Send(data);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        int count = simulation.Receive(buffer, timeout);
        if (realTime && Lead is { TotalMilliseconds: >= 1 } lead)
        {
            Thread.Sleep(lead);
        }

        return count;
    }

    public void Reopen()
    {
    }

    public void Dispose() => simulation.HostBaud = null;
}
