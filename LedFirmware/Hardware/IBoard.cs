namespace LedFirmware.Hardware
{
    /// <summary>Everything that the firmware needs from a board.</summary>
    public interface IBoard
    {
        /// <summary>Gets the name that <c>info</c> reports, as one lower-case word.</summary>
        string Name { get; }

        /// <summary>Gets the divider rules of the MCU.</summary>
        ClockRules ClockRules { get; }

        /// <summary>Gets the clock.</summary>
        IClock Clock { get; }

        /// <summary>Gets the port to the host, open at <see cref="Firmware.StartBaud"/>.</summary>
        IHostPort Port { get; }

        /// <summary>Gets the native CRC-32.</summary>
        ICrc32 Crc { get; }

        /// <summary>Gets the place for settings, or null when the board has none.</summary>
        IStorage Storage { get; }

        /// <summary>Opens the pins. It is called once, when a failure can already be reported on <see cref="Port"/>.</summary>
        ChainPins OpenPins();

        /// <summary>Reads a number that differs between boards and survives a reset.</summary>
        uint ReadSerialNumber();

        /// <summary>Collects garbage and returns the free managed memory in bytes.</summary>
        int MeasureFreeMemory();
    }
}
