namespace LedFirmware.Chips
{
    /// <summary>The limits of a chain's shift clock. Times are in nanoseconds.</summary>
    internal sealed class ShiftLimits
    {
        public int MaxHertz;

        /// <summary>The shortest high or low phase: pulse width, data setup or data hold, whichever is longest.</summary>
        public int Pulse;

        /// <summary>From a clock edge until the next chip has its input: the longest output delay plus setup.</summary>
        public int CascadeDelay;

        /// <summary>The serial output changes on the falling edge, which leaves only the low phase for that delay.</summary>
        public bool OutputOnFallingEdge;
    }
}
