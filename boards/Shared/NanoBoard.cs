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
            PwmTimers.Darken(pins);
            _pins = pins;
            Name = name;
            ClockRules = rules;
            Clock = clock;
        }

        public string Name { get; }

        public ClockRules ClockRules { get; }

        public IClock Clock { get; }

        /// <summary>Gets the port. If it cannot be opened the app ends, and the runtime prints the exception to the debugger.</summary>
        public IHostPort Port { get; protected set; }

        public ICrc32 Crc { get; } = new NativeCrc32();

        public virtual IStorage Storage => null;

        /// <summary>Leaves BLANK to its pull-up, since a pin opened as an output starts low.</summary>
        public virtual ChainPins OpenPins()
        {
            GpioController gpio = new GpioController();
            return new ChainPins
            {
                Latch = new OutputPin(gpio, _pins.Latch),
                Mode = new OutputPin(gpio, _pins.Mode),
                Clear = new OutputPin(gpio, _pins.Clear),
                Request = new OutputPin(gpio, _pins.Request),
                Error = new ErrorPin(gpio, _pins.Error),
                Spi = CreateSpi(_pins.SpiBus),
                Timers = new PwmTimers(_pins),
            };
        }

        public abstract uint ReadSerialNumber();

        public int MeasureFreeMemory() => (int)nanoFramework.Runtime.Native.GC.Run(false);

        protected virtual ISpiBus CreateSpi(int bus) => new SpiBus(bus);
    }
}
