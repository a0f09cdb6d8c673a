using LedChain.Simulator.Machine;

namespace System.Device.Spi;

internal enum SpiMode
{
    Mode0,
}

internal sealed record SpiConnectionSettings(int BusId, int ChipSelectLine)
{
    public int ClockFrequency { get; set; } = 500_000;

    public SpiMode Mode { get; set; }
}

internal sealed class SpiDevice : IDisposable
{
    private readonly Mcu _mcu = Mcu.Current;
    private readonly int _bus;
    private readonly SpiPort _port;

    private SpiDevice(SpiConnectionSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(settings.ChipSelectLine, -1);
        _mcu.Enter(Call.Open);
        _bus = settings.BusId;
        _port = _mcu.OpenSpi(_bus, settings.ClockFrequency);

        // The runtime tries the bus with two bytes out and then two bytes in.
        _mcu.Transfer(_port, new SpanByte(new byte[2], 0, 2), new SpanByte(new byte[2], 0, 2), fullDuplex: false);
    }

    public static SpiDevice Create(SpiConnectionSettings settings) => new(settings);

    public void Write(SpanByte buffer)
    {
        _mcu.Enter(Call.Spi);
        _mcu.Transfer(_port, buffer, default, fullDuplex: false);
    }

    public void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer)
    {
        _mcu.Enter(Call.Spi);
        _mcu.Transfer(_port, writeBuffer, readBuffer, fullDuplex: true);
    }

    public void Dispose() => _mcu.CloseSpi(_bus);
}
