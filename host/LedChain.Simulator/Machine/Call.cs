namespace LedChain.Simulator.Machine;

/// <summary>
/// The cost of a call into the runtime, with the interpreted code that leads up to it. These are
/// estimates for a 240 MHz ESP32, and are used for every board. docs/simulator.md lists them.
/// </summary>
internal sealed record Call(int Microseconds, bool Allocates)
{
    public static readonly Call Clock = new(20, false);
    public static readonly Call Toggle = new(20, false);
    public static readonly Call Duty = new(50, false);
    public static readonly Call BytesToRead = new(40, false);
    public static readonly Call Uart = new(100, false);
    public static readonly Call Crc = new(150, true);
    public static readonly Call Spi = new(200, true);
    public static readonly Call Pin = new(300, true);
    public static readonly Call Open = new(1000, true);
    public static readonly Call File = new(10_000, true);
}
