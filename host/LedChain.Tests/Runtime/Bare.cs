using LedChain.Simulator;
using LedChain.Simulator.Machine;
using LedFirmware.Boards;
using nanoFramework.Hardware.Esp32;

namespace LedChain.Tests.Runtime;

/// <summary>A simulated board without the firmware, on which a test calls the runtime itself.</summary>
internal sealed class Bare : IDisposable
{
    private Action? _step;

    public Bare(string board, string chip = "tlc5945")
    {
        BoardApp app = BoardApp.Find(board);
        Pins = app.Pins;
        Simulation = new Simulation(new() { Chip = chip, Configure = false }, app with { Main = Serve });
    }

    public Simulation Simulation { get; }

    public PinMap Pins { get; }

    public Meter Meter => Simulation.Meter;

    /// <summary>Runs the step on the board, and then gives a duty time to load.</summary>
    public void Run(Action step)
    {
        _step = step;
        while (_step is not null)
        {
            Simulation.Wait(10);
        }

        Simulation.Wait(10);
    }

    public T Get<T>(Func<T> step)
    {
        T result = default!;
        Run(() => result = step());
        return result;
    }

    public void Dispose() => Simulation.Dispose();

    private void Serve()
    {
        if (Mcu.Current is Esp32Mcu mcu)
        {
            mcu.SetPinFunction(Pins.Sclk, Enum.Parse<DeviceFunction>($"SPI{Pins.SpiBus}_CLOCK"));
            mcu.SetPinFunction(Pins.Sin, Enum.Parse<DeviceFunction>($"SPI{Pins.SpiBus}_MOSI"));
            mcu.SetPinFunction(Pins.Sout, Enum.Parse<DeviceFunction>($"SPI{Pins.SpiBus}_MISO"));
            mcu.SetPinFunction(Pins.Gsclk, DeviceFunction.PWM1);
            mcu.SetPinFunction(Pins.Blank, DeviceFunction.PWM3);
            mcu.SetPinFunction(Pins.Strobe, DeviceFunction.PWM4);
        }

        while (true)
        {
            _step?.Invoke();
            _step = null;
            Mcu.Current.Sleep(1);
        }
    }
}
