using LedFirmware.Hardware;
using nanoFramework.Hardware.Stm32;

namespace LedFirmware.Boards
{
    /// <summary>A 216 MHz STM32F7. Its runtime fixes the SPI and UART pins, and has no internal file system.</summary>
    internal class Stm32Board : NanoBoard
    {
        public Stm32Board(string name, PinMap pins)
            : base(name, pins, ClockRules.Stm32F7, new Stm32Clock())
        {
        }

        public override uint ReadSerialNumber()
        {
            byte[] id = Utilities.UniqueDeviceId;
            return Crc.Compute(id, 0, id.Length);
        }

        protected override HostPort OpenPort(PinMap pins) => new HostPort(pins.HostPort, HostPort.FullRing, 1, Clock);

        protected override ISpiBus CreateSpi(int bus) => new Stm32SpiBus(bus);
    }
}
