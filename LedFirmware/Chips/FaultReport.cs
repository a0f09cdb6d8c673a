namespace LedFirmware.Chips
{
    /// <summary>How a chip tells of open LEDs and overheating.</summary>
    internal enum FaultReport
    {
        None,

        /// <summary>One open-drain line for the whole chain.</summary>
        ErrorPin,

        /// <summary>That line, and a status packet on SOUT.</summary>
        StatusPacket,
    }
}
