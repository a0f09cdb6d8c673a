using LedChain.Simulator;

namespace LedChain.Tests.Outside;

/// <summary>A simulated board that runs in the background, behind a pseudo-terminal.</summary>
internal sealed class PtyBoard : IDisposable
{
    private readonly Simulation _simulation;
    private readonly PseudoTerminal _terminal;
    private readonly Thread _thread;
    private volatile bool _stop;
    private volatile int[] _levels = [];

    public PtyBoard(string link, SimulationOptions options, params string[] commands)
    {
        _simulation = new Simulation(options);
        _simulation.Do(commands);
        Serial = _simulation.Info("serial");
        _terminal = new PseudoTerminal(link);
        var live = new LiveBoard(_simulation, [_terminal]);
        _thread = new Thread(() =>
        {
            while (!_stop)
            {
                live.Step();
                _levels = [.. _simulation.Chain.Levels];
            }
        });
        _thread.Start();
    }

    public string Serial { get; }

    public void AwaitLevels(IEnumerable<int> levels)
    {
        Tool.WaitUntil(() => levels.SequenceEqual(_levels), $"the LEDs show {Rig.Text(levels)}");
        Stop();
        _simulation.AssertNoViolation();
    }

    public void Dispose()
    {
        Stop();
        _terminal.Dispose();
        _simulation.Dispose();
    }

    private void Stop()
    {
        _stop = true;
        _thread.Join();
    }
}
