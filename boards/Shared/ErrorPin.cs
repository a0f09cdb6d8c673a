using System.Device.Gpio;
using System.Threading;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    internal sealed class ErrorPin : IErrorPin
    {
        private readonly GpioPin _pin;

        public ErrorPin(GpioPin pin) => _pin = pin;

        public bool IsLow() => !(bool)_pin.Read();

        public bool IsFloating()
        {
            bool followsDown = IsLowWith(PinMode.InputPullDown);
            return !IsLowWith(PinMode.InputPullUp) && followsDown;
        }

        private bool IsLowWith(PinMode pull)
        {
            // The pull is about 45 kilohms, so a long wire takes a while to follow.
            _pin.SetPinMode(pull);
            Thread.Sleep(1);
            return IsLow();
        }
    }
}
