namespace LedFirmware.Hardware
{
    /// <summary>SPI mode 0, most significant bit first, without chip select.</summary>
    public interface ISpiBus
    {
        /// <summary>Opens or reopens the bus. The runtime sends 32 clocks as it does so.</summary>
        void Open(int hertz);

        /// <summary>Sends the first <paramref name="count"/> bytes as one transfer.</summary>
        void Write(byte[] data, int count);

        /// <summary>Sends the first <paramref name="count"/> bytes and receives as many.</summary>
        void Exchange(byte[] data, byte[] received, int count);
    }
}
