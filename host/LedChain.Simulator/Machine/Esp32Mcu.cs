using LedChain.Simulator.Chips;
using nanoFramework.Hardware.Esp32;

namespace LedChain.Simulator.Machine;

/// <summary>ESP32 and ESP32-S3: pins are mapped by function, and every clock divides 80 MHz.</summary>
internal sealed class Esp32Mcu(Bench bench, Wiring wiring, long now, bool isS3) : Mcu(bench, wiring, now, receiveFifo: 120)
{
    private const long BusTick = 12_500;
    private const int BusHertz = 80_000_000;
    private const int MaxTransfer = 16384;

    // Past 10 MHz the chip's output delay and the pin matrix together take more than a clock.
    private const long FastestPromptRead = 100_000;

    private readonly Dictionary<DeviceFunction, int> _functions = [];
    private readonly Dictionary<int, SpiPort> _buses = [];
    private readonly Dictionary<int, PwmTimer> _timers = [];
    private readonly HashSet<int> _pwmPins = [];

    // The resolution that the runtime last worked out for each timer.
    private readonly Dictionary<PwmTimer, int> _bits = [];

    // The runtime has one such flag for all channels.
    private bool _pwmStarted;

    public override long Tick => 10 * Picoseconds.Millisecond;

    /// <summary>The internal RAM that the runtime has left, in one block.</summary>
    public int NativeFree { get; init; } = 100_000;

    private bool IsS3 => isS3;

    public void SetPinFunction(int pin, DeviceFunction function) => _functions[function] = pin;

    public override void Wake(long start) => Sleep(1);

    public override bool OpenPort(string name, int ringSize) =>
        2 * ringSize > NativeFree ? throw new InsufficientMemoryException("no native memory for the ring")
        : name != "COM1" && Mapped($"{name}_TX") is int tx and >= 0 && Mapped($"{name}_RX") is int rx and >= 0
            ? (tx, rx) == (Pins.HostTx, Pins.HostRx)
            : throw new ArgumentException($"{name} belongs to the debugger or has no pins");

    public override SpiPort OpenSpi(int bus, int hertz)
    {
        (int Clock, int Out, int In) pins = (Mapped($"SPI{bus}_CLOCK"), Mapped($"SPI{bus}_MOSI"), Mapped($"SPI{bus}_MISO"));
        if (pins.Clock < 0 || pins.Out < 0 || pins.In < 0)
        {
            throw new ArgumentException($"SPI{bus} has no pins");
        }

        // The nearest clock, even if it is faster than the request. A bus keeps its first device's.
        (int count, int prescaler) = Enumerable.Range(2, 63).Reverse()
            .Select(n => (Count: n, Prescaler: Math.Clamp(((BusHertz / n) + (hertz / 2)) / hertz, 1, 8192)))
            .MinBy(divider => Math.Abs((BusHertz / (divider.Count * divider.Prescaler)) - hertz));
        _buses.TryAdd(bus, new SpiPort(pins == (Pins.Sclk, Pins.Sin, Pins.Sout), count * prescaler * BusTick, count / 2 * prescaler * BusTick));
        return _buses[bus];
    }

    public override void CloseSpi(int bus) => _buses.Remove(bus);

    public override void Transfer(SpiPort port, SpanByte write, SpanByte read, bool fullDuplex)
    {
        int length = fullDuplex ? Math.Max(write.Length, read.Length) : write.Length + read.Length;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxTransfer);
        byte[] received = Shift(port, write.Span, length);
        if (fullDuplex && read.Array is not null)
        {
            for (int i = length - 1; i >= 0 && port.Period < FastestPromptRead; i--)
            {
                received[i] = (byte)((received[i] >> 1) | (i > 0 ? received[i - 1] << 7 : 0));
            }

            // The driver fills the whole length, however short the span.
            received.CopyTo(read.Array, read.Start);
        }
    }

    public override IPwmChannel? CreatePwm(int pin)
    {
        int number = Enumerable.Range(0, 4).FirstOrDefault(n => Mapped($"PWM{n + 1}") == pin, -1);
        if (number < 0)
        {
            return null;
        }

        if (!IsPin(pin) || (!isS3 && pin >= 34))
        {
            throw new ArgumentException($"pin {pin} is no output");
        }

        if (!_timers.TryGetValue(number / 2, out PwmTimer? timer))
        {
            _timers[number / 2] = timer = NewTimer();
        }

        return new Ledc(this, timer, timer.Output(pin));
    }

    protected override bool IsPin(int pin) => isS3 ? pin is (>= 0 and <= 21) or (>= 38 and <= 48) : pin is (>= 0 and <= 5) or (>= 12 and <= 39 and not (24 or (>= 28 and <= 31)));

    private int Mapped(string function) => Enum.TryParse(function, out DeviceFunction parsed) ? _functions.GetValueOrDefault(parsed, -1) : -1;

    private sealed class Ledc(Esp32Mcu mcu, PwmTimer timer, PwmOutput output) : IPwmChannel
    {
        private int _hertz;
        private int _duty;

        private int Bits => Enumerable.Range(1, mcu.IsS3 ? 13 : 19).LastOrDefault(bits => BusHertz * 256L / _hertz / (1L << bits) > 256, 1);

        private long Now => mcu.Processor.Now;

        public void SetFrequency(int hertz)
        {
            _hertz = hertz;
            if (!mcu._pwmPins.Add(output.Pin) && mcu._pwmStarted)
            {
                // Only the first channel to change a timer's resolution has its duty scaled to match.
                bool rescale = mcu._bits.GetValueOrDefault(timer) != Bits;
                Retime();
                if (rescale)
                {
                    SetDuty(_duty);
                }
            }
        }

        public void SetDuty(int duty)
        {
            _duty = duty;
            if (!mcu._pwmStarted)
            {
                return;
            }

            if (!mcu.IsS3 && !output.IsConnected && mcu._timers.GetValueOrDefault(0) is not { Counts: > 0 })
            {
                // A channel belongs to timer 0 until it is started, so this duty never loads and the next waits for ever.
                mcu.Processor.Crash("interrupt watchdog: a duty was set on a channel whose timer stands still");
            }

            if (!mcu.IsS3 && output.IsConnected && output.Pending != output.Active)
            {
                // The classic chip waits for the last change to take effect.
                mcu.Processor.WaitUntil(timer.NextCycle);
            }

            mcu._bits[timer] = Bits;
            timer.SetDuty(Now, output, (int)((1L << Bits) * duty / 10_000));
        }

        public void Start()
        {
            Retime();
            timer.Connect(Now, output);
            mcu._pwmStarted = true;
            timer.SetDuty(Now, output, (int)((1L << Bits) * _duty / 10_000));
        }

        public void Stop()
        {
            timer.Clear(Now, output);
            mcu._pwmStarted = false;
        }

        private void Retime()
        {
            // The divider has 8 fraction bits. A fraction makes single counts a bus tick longer or shorter.
            int counts = 1 << (mcu._bits[timer] = Bits);
            double ticks = Math.Round(BusHertz * 256.0 / _hertz / counts, MidpointRounding.AwayFromZero) * counts / 256;
            timer.Restart(Now, ticks * BusTick, counts, BusTick);
        }
    }
}
