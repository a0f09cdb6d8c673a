using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>Watches XERR or XDOWN while the chain runs. An alarm stays until it is cleared.</summary>
    internal sealed class FaultWatch
    {
        public const int OpenLed = 1;
        public const int Overheated = 2;

        /// <summary><see cref="OpenLed"/> and <see cref="Overheated"/>, as bits.</summary>
        public int Alarms;

        // Only blanking tells heat from an open LED, and it costs a dark cycle. Heat keeps the line
        // low, so the test waits for a run of low samples and is rare while an open LED stays lit.
        private const int FirstTest = 2;
        private const int SamplesBetweenTests = 20;

        private int _lowSamples;

        /// <summary>Call every 100 ms.</summary>
        public void Sample(Chain chain)
        {
            if (!chain.IsLoaded || chain.Settings.Chip.Faults == FaultReport.None || (Alarms & Overheated) != 0)
            {
                return;
            }

            if (!chain.Pins.Error.IsLow())
            {
                // The line was low and is no longer, so it followed an output.
                Alarms |= _lowSamples > 0 && chain.IsLit ? OpenLed : 0;
                _lowSamples = 0;
            }
            else if (++_lowSamples % SamplesBetweenTests == FirstTest)
            {
                Alarms |= IsHot(chain) ? Overheated : OpenLed;
            }
        }

        public void Clear(Chain chain)
        {
            if (chain.Settings.Chip.Faults != FaultReport.None && IsHot(chain))
            {
                throw new RefusedException(chain.Settings.Chip.Faults == FaultReport.ErrorPin
                    ? "the chain is still in thermal shutdown, which only a power cycle ends"
                    : "the chain is still overheated");
            }

            Alarms = 0;
            _lowSamples = 0;
        }

        private static bool IsHot(Chain chain)
        {
            chain.Blanking.Hold();
            chain.Blanking.Wait(Diagnosis.SettleMicroseconds);
            bool hot = chain.Pins.Error.IsLow();
            if (!hot)
            {
                chain.Resume();
            }

            return hot;
        }
    }
}
