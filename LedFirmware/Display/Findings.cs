using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>What a diagnosis found.</summary>
    internal sealed class Findings
    {
        /// <summary>A bit per channel.</summary>
        public readonly Register Open;

        public readonly bool[] OverheatedChips;

        /// <summary>Some chip is in thermal shutdown, and the chain cannot say which.</summary>
        public bool Shutdown;

        /// <summary>Why the findings are incomplete, or null.</summary>
        public string CannotTell;

        public Findings(Chain chain)
        {
            Open = new Register(chain.Settings.Channels, 1, 0);
            OverheatedChips = new bool[chain.Settings.Count];
        }
    }
}
