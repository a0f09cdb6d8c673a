using System;
using System.Device.Gpio;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    /// <summary>What is the same on every MCU.</summary>
    internal abstract class NanoBoard : IBoard
    {
        private readonly PinMap _pins;

        protected NanoBoard(string name, PinMap pins, ClockRules rules, IClock clock)
        {
            _pins = pins;
            Name = name;
            ClockRules = rules;
            Clock = clock;
            try
            {
                PwmTimers.Darken(pins);
                Port = OpenPort(pins);
            }
            catch (Exception error)
            {
                // Only the debugger can be told, and not every runtime prints an exception that ends the app.
                Console.WriteLine("error: start-up failed before " + pins.HostPort + " was open: " + error.GetType().Name);
                throw;
            }
        }

        public string Name { get; }

        public ClockRules ClockRules { get; }

        public IClock Clock { get; }

        public IHostPort Port { get; }

        public ICrc32 Crc { get; } = new NativeCrc32();

        public virtual IStorage Storage => null;

        /// <summary>Leaves BLANK to its pull-up, since a pin opened as an output starts low.</summary>
        public virtual ChainPins OpenPins()
        {
            GpioController gpio = new GpioController();
            return new ChainPins
            {
                Latch = new OutputPin(Open(gpio, _pins.Latch, PinMode.Output)),
                Mode = new OutputPin(Open(gpio, _pins.Mode, PinMode.Output)),
                Clear = new OutputPin(Open(gpio, _pins.Clear, PinMode.Output)),
                Request = new OutputPin(Open(gpio, _pins.Request, PinMode.Output)),
                Error = new ErrorPin(Open(gpio, _pins.Error, PinMode.InputPullUp)),
                Spi = CreateSpi(_pins.SpiBus),
                Timers = new PwmTimers(_pins),
            };
        }

        public abstract uint ReadSerialNumber();

        public int MeasureFreeMemory() => (int)nanoFramework.Runtime.Native.GC.Run(false);

        /// <summary>Runs before the subclass's constructor.</summary>
        protected abstract HostPort OpenPort(PinMap pins);

        protected virtual ISpiBus CreateSpi(int bus) => new SpiBus(bus);

        private static GpioPin Open(GpioController gpio, int pin, PinMode mode)
        {
            try
            {
                return gpio.OpenPin(pin, mode);
            }
            catch (Exception error)
            {
                // The runtime's exceptions carry no text.
                throw new ArgumentException("pin " + pin + " is taken or cannot do its job", error);
            }
        }
    }
}
