namespace LedFirmware.Boards.Stm32F769Discovery
{
    internal static class Program
    {
        private const int PA = 0 * 16;
        private const int PB = 1 * 16;
        private const int PC = 2 * 16;
        private const int PF = 5 * 16;
        private const int PJ = 9 * 16;

        // All on the Arduino header. PWM on a pin of TIM2 (PA0-3, PA5, PA15, PB3, PB10, PB11) crashes the runtime.
        public static PinMap Pins => new PinMap
        {
            HostPort = "COM6",
            HostTx = PC + 6,
            HostRx = PC + 7,
            SpiBus = 2,
            Sclk = PA + 12,
            Sin = PB + 15,
            Sout = PB + 14,
            Gsclk = PA + 11,
            Blank = PC + 8,
            Strobe = PA + 6,
            Request = PJ + 1,
            Latch = PJ + 3,
            Mode = PJ + 4,
            Clear = PJ + 0,
            Error = PF + 6,
        };

        // This board stores no settings. The strings are console commands, run at every start.
        public static void Main() => Firmware.Run(new Stm32Board("stm32f769", Pins), "chain tlc5945 1");
    }
}
