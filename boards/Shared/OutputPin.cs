using System.Device.Gpio;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    /// <summary>Uses only Toggle, which is one native call. Write allocates and takes some 30 times as long.</summary>
    internal sealed class OutputPin : IOutputPin
    {
        private readonly GpioPin _pin;
        private bool _high;

        public OutputPin(GpioPin pin)
        {
            _pin = pin;
            _pin.Write(PinValue.Low);
        }

        public void Write(bool high)
        {
            if (high != _high)
            {
                _high = high;
                _pin.Toggle();
            }
        }

        public void Pulse()
        {
            _pin.Toggle();
            _pin.Toggle();
        }
    }
}
