using System.Collections.Concurrent;
using LedChain.Simulator;

namespace LedChain.Tests;

/// <summary>A live board on a thread of this process, on a loopback port and, given a link, a pseudo-terminal.</summary>
internal sealed class HostedBoard : IDisposable
{
    private readonly TcpPort _network = new(0);
    private readonly IOutsidePort[] _ports;
    private readonly Task _loop;
    private volatile bool _stopping;

    public HostedBoard(string? link = null, SimulationOptions? options = null, params string[] commands)
    {
        Simulation = new Simulation(options ?? new SimulationOptions());
        Simulation.Do(commands);
        Serial = Simulation.Info("serial");
        Simulation.Chain.Latched += () => Latched.Enqueue(Rig.Text(Simulation.Chain.Levels));
        _ports = link is null ? [_network] : [_network, new PseudoTerminal(link)];
        _loop = Task.Factory.StartNew(Loop, TaskCreationOptions.LongRunning);
    }

    public string Address => _network.Address;

    public string Serial { get; }

    /// <summary>The levels after each latch.</summary>
    public ConcurrentQueue<string> Latched { get; } = [];

    private Simulation Simulation { get; }

    /// <summary>Ends the thread, after which the simulation may be used directly.</summary>
    public Simulation Stop()
    {
        _stopping = true;
        _loop.GetAwaiter().GetResult();
        return Simulation;
    }

    public void AwaitLevels(IEnumerable<int> levels)
    {
        Outside.Tool.WaitUntil(() => Latched.LastOrDefault() == Rig.Text(levels), $"the LEDs show {Rig.Text(levels)}");
        Stop().AssertNoViolation();
    }

    public void Dispose()
    {
        Stop().Dispose();
        Array.ForEach(_ports, port => port.Dispose());
    }

    private void Loop()
    {
        var live = new LiveBoard(Simulation, _ports);
        while (!_stopping)
        {
            live.Step();
        }

        live.Drain();
    }
}
