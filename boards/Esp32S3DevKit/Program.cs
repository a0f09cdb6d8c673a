using LedFirmware.Hardware;

namespace LedFirmware.Boards.Esp32S3DevKit
{
    internal static class Program
    {
        // No strapping pin (0, 3, 45, 46), and none that USB, flash or PSRAM takes (19, 20, 26-37).
        public static PinMap Pins => new PinMap
        {
            HostPort = "COM2",
            HostTx = 17,
            HostRx = 18,
            SpiBus = 1,
            Sclk = 12,
            Sin = 11,
            Sout = 13,
            Gsclk = 4,
            Blank = 21,
            Strobe = 5,
            Request = 6,
            Latch = 7,
            Mode = 15,
            Clear = 16,
            Error = 14,
        };

        // The strings are console commands, run when no settings are stored.
        public static void Main() => Firmware.Run(new Esp32Board("esp32s3", Pins, ClockRules.Esp32S3), "chain tlc5945 1");
    }
}
