using System;
using System.Device.Pwm;
using System.Threading;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    /// <summary>
    /// No channel is ever stopped. A stopped BLANK is low, and on ESP32 one Stop makes every channel
    /// ignore changes.
    /// </summary>
    internal sealed class PwmTimers : IPwmTimers
    {
        private const int FullDuty = 10_000;
        private const int IdleGrayscaleHertz = 1_000_000;

        private readonly PinMap _pins;
        private PwmChannel _gsclk;
        private PwmChannel _blank;
        private PwmChannel _strobe;
        private bool _started;

        public PwmTimers(PinMap pins) => _pins = pins;

        public void Start(int grayscaleHertz, int blankHertz)
        {
            // On STM32 creating or retiming a channel clears its whole timer, so duties come last.
            _gsclk = Tune(_gsclk, _pins.Gsclk, grayscaleHertz == 0 ? IdleGrayscaleHertz : grayscaleHertz);
            _strobe = Tune(_strobe, _pins.Strobe, blankHertz);
            _blank = Tune(_blank, _pins.Blank, blankHertz);
            SetBlank(FullDuty);
            SetStrobe(0);
            _gsclk.DutyCycle = grayscaleHertz == 0 ? 0 : 0.5;
            if (!_started)
            {
                // Start hands the pin to the timer at once, but a duty takes up to a period to load.
                Thread.Sleep(20);
                _gsclk.Start();
                _strobe.Start();
                _blank.Start();
                _started = true;
            }
        }

        public void SetBlank(int duty) => _blank.DutyCycle = duty == FullDuty ? 1.0 : Fraction(duty);

        public void SetStrobe(int duty) => _strobe.DutyCycle = Fraction(duty);

        // The runtime truncates to units of 1/10000, which would turn 0.0003 into 2.
        private static double Fraction(int duty) => (duty + 0.5) / FullDuty;

        private static PwmChannel Tune(PwmChannel channel, int pin, int hertz)
        {
            if (channel == null)
            {
                return PwmChannel.CreateFromPin(pin, hertz, 0) ?? throw new ArgumentException("pin " + pin + " has no PWM");
            }

            if (channel.Frequency != hertz)
            {
                channel.Frequency = hertz;
            }

            return channel;
        }
    }
}
