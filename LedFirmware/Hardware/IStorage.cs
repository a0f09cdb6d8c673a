namespace LedFirmware.Hardware
{
    /// <summary>Two slots, 0 and 1, that survive a reset. A power cut may ruin the slot being written, but not the other.</summary>
    public interface IStorage
    {
        /// <summary>Reads a whole slot, or returns null when it has never been written.</summary>
        byte[] Read(int slot);

        /// <summary>Replaces a whole slot.</summary>
        void Write(int slot, byte[] contents);
    }
}
