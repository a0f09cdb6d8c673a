using System;
using LedFirmware.Hardware;
using nanoFramework.Hardware.Esp32;

namespace LedFirmware.Boards
{
    /// <summary>Any ESP32. A pin gets its function before the device that uses it is opened.</summary>
    internal sealed class Esp32Board : NanoBoard
    {
        private const int SerialNumberSlot = 2;
        private const int ReceiveBlock = 120;
        private const int SmallestRing = 1024;

        private readonly PinMap _pins;

        public Esp32Board(string name, PinMap pins, ClockRules rules)
            : base(name, pins, rules, new Esp32Clock()) => _pins = pins;

        public override IStorage Storage { get; } = new FileStorage();

        public override ChainPins OpenPins()
        {
            bool first = _pins.SpiBus == 1;
            Configuration.SetPinFunction(_pins.Sclk, first ? DeviceFunction.SPI1_CLOCK : DeviceFunction.SPI2_CLOCK);
            Configuration.SetPinFunction(_pins.Sin, first ? DeviceFunction.SPI1_MOSI : DeviceFunction.SPI2_MOSI);
            Configuration.SetPinFunction(_pins.Sout, first ? DeviceFunction.SPI1_MISO : DeviceFunction.SPI2_MISO);

            // PWM1 and PWM2 share timer 0; PWM3 and PWM4 share timer 1. Timer 0 must run: a channel
            // loads its duty on that timer until it is started, and the classic chip hangs waiting for that.
            Configuration.SetPinFunction(_pins.Gsclk, DeviceFunction.PWM1);
            Configuration.SetPinFunction(_pins.Blank, DeviceFunction.PWM3);
            Configuration.SetPinFunction(_pins.Strobe, DeviceFunction.PWM4);
            return base.OpenPins();
        }

        /// <summary>The MAC address would need the whole network library, so the first start draws a number and keeps it.</summary>
        public override uint ReadSerialNumber()
        {
            byte[] number = new byte[4];
            new Random().NextBytes(number);
            try
            {
                byte[] stored = Storage.Read(SerialNumberSlot);
                if (stored != null && stored.Length == number.Length)
                {
                    return BitConverter.ToUInt32(stored, 0);
                }

                Storage.Write(SerialNumberSlot, number);
            }
            catch (Exception)
            {
                // A broken file system is no reason to stay dark. The number then lasts until reset.
            }

            return BitConverter.ToUInt32(number, 0);
        }

        protected override HostPort OpenPort(PinMap pins)
        {
            bool second = pins.HostPort == "COM2";
            Configuration.SetPinFunction(pins.HostTx, second ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(pins.HostRx, second ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
            return new HostPort(pins.HostPort, ChooseRingSize(), ReceiveBlock, Clock);
        }

        /// <summary>
        /// The ring is allocated twice, from what the runtime's Wi-Fi has left of about 100 KB.
        /// Half of that stays free for SPI and the file system.
        /// </summary>
        private static int ChooseRingSize()
        {
            NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.Internal, out _, out uint free, out uint largestBlock);
            int size = HostPort.FullRing;
            while (size > SmallestRing && (4 * size > free || 2 * size >= largestBlock))
            {
                size /= 2;
            }

            return size;
        }
    }
}
