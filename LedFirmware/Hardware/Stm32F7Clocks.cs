namespace LedFirmware.Hardware
{
    /// <summary>Dividers in ticks of the 216 MHz core: TIM1 counts at that rate, TIM3 at half and SPI2 at a quarter.</summary>
    internal sealed class Stm32F7Clocks : ClockRules
    {
        public override int TickHertz => 216_000_000;

        public override int DefaultGrayscaleHertz => MaxGrayscaleHertz;

        // A period is never under 100 counts. A higher request wraps the prescaler without any error.
        public override int MaxGrayscaleHertz => TickHertz / 100;

        // Two counts of 1000, so that the strobe can have one.
        public override int BlankDuty => 20;

        public override int ShiftTicks(int ticks)
        {
            for (int period = 4 * 2; period <= 4 * 256; period *= 2)
            {
                if (period >= ticks)
                {
                    return period;
                }
            }

            return 0;
        }

        public override int GrayscaleTicks(int hertz) => Period(TickHertz, hertz);

        public override int BlankTicks(int hertz) => 2 * Period(TickHertz / 2, hertz);

        private static int Period(int timerHertz, int hertz)
        {
            int counts = hertz < 1000 ? 1000 : 100;
            return timerHertz / (hertz * counts) * counts;
        }
    }
}
