namespace LedFirmware.Benchmark
{
    /// <summary>Something to measure, a frame at a time.</summary>
    internal abstract class Work
    {
        /// <summary>The best time of a frame, set by <see cref="Timing"/>.</summary>
        public double Microseconds = double.MaxValue;

        public abstract void Run(int frames);
    }
}
