namespace LedFirmware.Boards
{
    /// <summary>Which pin, bus and port does what. A pin is a GPIO number, or port * 16 + pin on STM32.</summary>
    internal sealed class PinMap
    {
        public string HostPort { get; init; }

        public int HostTx { get; init; }

        public int HostRx { get; init; }

        public int SpiBus { get; init; }

        public int Sclk { get; init; }

        public int Sin { get; init; }

        public int Sout { get; init; }

        public int Gsclk { get; init; }

        public int Blank { get; init; }

        /// <summary>Gets the latch gate's strobe, which must share BLANK's timer.</summary>
        public int Strobe { get; init; }

        public int Request { get; init; }

        public int Latch { get; init; }

        public int Mode { get; init; }

        public int Clear { get; init; }

        public int Error { get; init; }
    }
}
