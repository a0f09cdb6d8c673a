using LedFirmware.Hardware;

namespace LedFirmware.Boards.Esp32DevKit
{
    internal static class Program
    {
        // No strapping pin (0, 2, 5, 12, 15), and none that flash or PSRAM takes (6-11, 16, 17).
        public static PinMap Pins => new PinMap
        {
            HostPort = "COM2",
            HostTx = 4,
            HostRx = 33,
            SpiBus = 2,
            Sclk = 18,
            Sin = 23,
            Sout = 19,
            Gsclk = 25,
            Blank = 26,
            Strobe = 27,
            Request = 13,
            Latch = 21,
            Mode = 22,
            Clear = 14,
            Error = 32,
        };

        // The strings are console commands, run when no settings are stored.
        public static void Main() => Firmware.Run(new Esp32Board("esp32", Pins, ClockRules.Esp32), "chain tlc5945 1");
    }
}
