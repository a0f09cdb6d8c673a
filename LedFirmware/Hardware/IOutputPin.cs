namespace LedFirmware.Hardware
{
    /// <summary>An output that starts low. Neither method may allocate.</summary>
    public interface IOutputPin
    {
        /// <summary>Sets the level.</summary>
        void Write(bool high);

        /// <summary>Takes the pin to the other level and back, for 100 ns or more.</summary>
        void Pulse();
    }
}
