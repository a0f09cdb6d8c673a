namespace LedFirmware.Hardware
{
    /// <summary>SPI and LEDC dividers, both fed by the 80 MHz bus clock.</summary>
    internal sealed class Esp32Clocks : ClockRules
    {
        private readonly int _maxDutyBits;

        public Esp32Clocks(int maxDutyBits) => _maxDutyBits = maxDutyBits;

        public override int TickHertz => 80_000_000;

        public override int DefaultGrayscaleHertz => 10_000_000;

        // The next step, 26.67 MHz, has a 12.5 ns phase.
        public override int MaxGrayscaleHertz => 20_000_000;

        // Just under 6 of 4104 clocks.
        public override int BlankDuty => 14;

        // The counter divides by 2 to 64. Past that a prescaler joins in, and only products are exact.
        public override int ShiftTicks(int ticks) => ticks <= 2 ? 2 : ticks <= 64 ? ticks : (ticks + 15) / 16 * 16;

        public override int GrayscaleTicks(int hertz) => BlankTicks(hertz);

        public override int BlankTicks(int hertz)
        {
            // The runtime takes the most duty bits that leave a divider above 1, which has 8 fraction bits.
            long scaled = (long)TickHertz * 256;
            int bits = _maxDutyBits;
            while (bits > 1 && (scaled / hertz) >> bits <= 256)
            {
                bits--;
            }

            long countRate = (long)hertz << bits;
            long divider = (scaled + (countRate / 2)) / countRate;
            return (int)((divider << bits) / 256);
        }
    }
}
