using LedChain.Simulator.Chips;

namespace LedChain.Simulator.Machine;

/// <summary>Writes the pins as a value change dump, in nanoseconds, as the simulation runs.</summary>
internal sealed class VcdWriter
{
    private static readonly string[] Names = ["SCLK", "SIN", "SOUT", "XLAT", "BLANK", "MODE", "GSCLK"];

    private readonly TextWriter _output;
    private readonly long _grayscaleWindow;
    private readonly bool[] _levels = new bool[Names.Length];

    // Edges of bursts and of GSCLK are known ahead of those that fall between them.
    private readonly PriorityQueue<(Signal Signal, bool High), long> _ahead = new();
    private long _written;

    public VcdWriter(TextWriter output, long grayscaleWindow)
    {
        _output = output;
        _grayscaleWindow = grayscaleWindow;
        AwaitsGrayscaleClock = grayscaleWindow > 0;
        _levels[(int)Signal.Blank] = true;
        Signal[] signals = Enum.GetValues<Signal>()[..(AwaitsGrayscaleClock ? ^0 : ^1)];
        output.Write("$timescale 1 ns $end\n$scope module ledchain $end\n");
        Array.ForEach(signals, signal => output.Write($"$var wire 1 {Code(signal)} {Names[(int)signal]} $end\n"));
        output.Write("$upscope $end\n$enddefinitions $end\n#0\n");
        Array.ForEach(signals, WriteLevel);
    }

    private enum Signal
    {
        Sclk,
        Sin,
        Sout,
        Xlat,
        Blank,
        Mode,
        Gsclk,
    }

    public bool AwaitsGrayscaleClock { get; private set; }

    public void Set(long time, Pin pin, bool high)
    {
        if (pin != Pin.Clear)
        {
            CatchUp(time);
            Write(time, pin switch { Pin.Latch => Signal.Xlat, Pin.Blank => Signal.Blank, _ => Signal.Mode }, high);
        }
    }

    /// <summary>SOUT is drawn as the MCU samples it, so it changes on falling edges like SIN.</summary>
    public void Shift(Clock clock, byte[] sin, byte[] sout)
    {
        CatchUp(clock.Origin - (long)clock.Low);
        for (int bit = 0; bit < sin.Length * 8; bit++)
        {
            long change = clock.Rise(bit) - (long)clock.Low;
            _ahead.Enqueue((Signal.Sin, (sin[bit / 8] << (bit % 8) & 0x80) != 0), change);
            _ahead.Enqueue((Signal.Sout, (sout[bit / 8] << (bit % 8) & 0x80) != 0), change);
            AddPulse(Signal.Sclk, clock, bit);
        }
    }

    public void AddGrayscaleClock(long start, Clock clock)
    {
        AwaitsGrayscaleClock = false;
        for (long pulse = clock.RisesBefore(start); clock.Rise(pulse) < start + _grayscaleWindow; pulse++)
        {
            AddPulse(Signal.Gsclk, clock, pulse);
        }
    }

    public void Finish(long time)
    {
        CatchUp(time);
        _written = Math.Max(_written + 1, time / Picoseconds.Nanosecond);
        _output.Write($"#{_written}\n");
        _output.Flush();
    }

    private static char Code(Signal signal) => (char)('a' + (int)signal);

    private void AddPulse(Signal signal, Clock clock, long index)
    {
        _ahead.Enqueue((signal, true), clock.Rise(index));
        _ahead.Enqueue((signal, false), clock.Rise(index) + (long)clock.High);
    }

    private void CatchUp(long time)
    {
        while (_ahead.TryPeek(out var edge, out long at) && at <= time)
        {
            _ahead.Dequeue();
            Write(at, edge.Signal, edge.High);
        }
    }

    private void Write(long time, Signal signal, bool high)
    {
        if (_levels[(int)signal] == high)
        {
            return;
        }

        if (time / Picoseconds.Nanosecond > _written)
        {
            _written = time / Picoseconds.Nanosecond;
            _output.Write($"#{_written}\n");
        }

        _levels[(int)signal] = high;
        WriteLevel(signal);
    }

    private void WriteLevel(Signal signal) => _output.Write([_levels[(int)signal] ? '1' : '0', Code(signal), '\n']);
}
