namespace LedFirmware.Hardware
{
    /// <summary>A clock that never goes back.</summary>
    public interface IClock
    {
        /// <summary>Gets the size of one step of <see cref="Read"/>, in microseconds.</summary>
        int Resolution { get; }

        /// <summary>Reads the microseconds since reset. It must not allocate: it is polled while the LEDs are dark.</summary>
        long Read();

        /// <summary>Gives up the processor. The system tick may make the time up to 10 ms longer or shorter.</summary>
        void Sleep(int milliseconds);
    }
}
