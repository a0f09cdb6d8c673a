namespace LedFirmware.Hardware
{
    /// <summary>
    /// One timer for GSCLK, and one for BLANK and the latch gate's strobe. A duty is the high time in
    /// units of 1/10000 and takes effect when the next period starts. No method but
    /// <see cref="Start"/> may allocate.
    /// </summary>
    public interface IPwmTimers
    {
        /// <summary>
        /// Starts or retimes both timers with BLANK high and the strobe low. BLANK may dip meanwhile.
        /// A <paramref name="grayscaleHertz"/> of 0 keeps GSCLK low.
        /// </summary>
        void Start(int grayscaleHertz, int blankHertz);

        /// <summary>Sets the duty of BLANK.</summary>
        void SetBlank(int duty);

        /// <summary>Sets the duty of the strobe.</summary>
        void SetStrobe(int duty);
    }
}
