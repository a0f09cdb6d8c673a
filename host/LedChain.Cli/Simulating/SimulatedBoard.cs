using LedChain.Cli.Commands;
using LedChain.Cli.Files;
using LedChain.Simulator;
using LedChain.Simulator.Chips;

namespace LedChain.Cli.Simulating;

/// <summary>A simulation and the files that it leaves. Their paths are tried before it starts.</summary>
internal sealed class SimulatedBoard : IDisposable
{
    // Longer than a grayscale cycle at the slowest clock in use, so that the last latch reaches the LEDs.
    private static readonly TimeSpan SettleTime = TimeSpan.FromMilliseconds(20);

    private readonly OutputFile? _state;
    private readonly OutputFile? _vcd;
    private readonly FlashFolder? _flash;
    private bool _stopped;

    public SimulatedBoard(SimulationOptions options, string? state, string? vcd, string? flash, Action<Simulation> prepare)
    {
        try
        {
            Board = options.Board;
            _state = state is null ? null : new OutputFile(state);
            _vcd = vcd is null ? null : new OutputFile(vcd);
            _flash = flash is null ? null : new FlashFolder(flash);
            Simulation = new Simulation(options with { Vcd = _vcd?.Writer, Flash = _flash?.Files });
            prepare(Simulation);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Board { get; }

    public Simulation Simulation { get; }

    public void StoreFlash() => _flash?.Store();

    /// <summary>Stops the board and writes the files.</summary>
    public void Finish()
    {
        Simulation.Run(SettleTime);
        Stop();
        StoreFlash();
        ChainModel chain = Simulation.Chain;
        _state?.Writer.WriteLine(Report.ToJson(new
        {
            Chip = chain.Name,
            chain.Chips,
            chain.Levels,
            chain.DotCorrection,
            chain.Latches,
            chain.ViolationCount,
            Violations = chain.Violations.Select(violation => new { violation.Rule, Seconds = violation.Time / 1e12, violation.Detail }),
        }));
        _vcd?.Commit();
        _state?.Commit();
    }

    public void Dispose()
    {
        try
        {
            Stop();
        }
        finally
        {
            _state?.Dispose();
            _vcd?.Dispose();
        }
    }

    private void Stop()
    {
        if (!_stopped)
        {
            _stopped = true;
            Simulation?.Dispose();
        }
    }
}
