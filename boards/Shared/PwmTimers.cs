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
        private const int IdleBlankHertz = 5000;

        private readonly PinMap _pins;
        private PwmChannel _gsclk;
        private PwmChannel _blank;
        private PwmChannel _strobe;
        private bool _started;

        public PwmTimers(PinMap pins) => _pins = pins;

        /// <summary>
        /// A debugger restarts the app with the timers still running and on their pins, and this takes
        /// BLANK high. After a reset it moves no pin.
        /// </summary>
        public static void Darken(PinMap pins) => PwmChannel.CreateFromPin(pins.Blank, IdleBlankHertz, 1.0);

        public void Start(int grayscaleHertz, int blankHertz)
        {
            if (_started)
            {
                // The ESP32 changes a period before its duty, which would make runt pulses.
                _gsclk.DutyCycle = 0;
            }

            // On STM32 creating or retiming a channel clears its whole timer, so duties come last.
            _gsclk = Tune(_gsclk, _pins.Gsclk, grayscaleHertz == 0 ? IdleGrayscaleHertz : grayscaleHertz, 0);
            _strobe = Tune(_strobe, _pins.Strobe, blankHertz, 0);
            _blank = Tune(_blank, _pins.Blank, blankHertz, 1.0);
            _gsclk.DutyCycle = grayscaleHertz == 0 ? 0 : 0.5;
            SetStrobe(0);
            if (_started)
            {
                SetBlank(FullDuty);
                return;
            }

            // Start takes the pin from its pull-up at once, but a duty needs up to a period to load.
            // On ESP32 a duty reaches the hardware only after some channel has been started.
            _gsclk.Start();
            _strobe.Start();
            SetBlank(FullDuty);
            Thread.Sleep(20);
            _blank.Start();
            _started = true;
        }

        public void SetBlank(int duty) => _blank.DutyCycle = duty == FullDuty ? 1.0 : Fraction(duty);

        public void SetStrobe(int duty) => _strobe.DutyCycle = Fraction(duty);

        // The runtime truncates to units of 1/10000, which would turn 0.0003 into 2.
        private static double Fraction(int duty) => (duty + 0.5) / FullDuty;

        private static PwmChannel Tune(PwmChannel channel, int pin, int hertz, double firstDuty)
        {
            if (channel == null)
            {
                return PwmChannel.CreateFromPin(pin, hertz, firstDuty) ?? throw new ArgumentException("pin " + pin + " has no PWM");
            }

            if (channel.Frequency != hertz)
            {
                channel.Frequency = hertz;
            }

            return channel;
        }
    }
}
