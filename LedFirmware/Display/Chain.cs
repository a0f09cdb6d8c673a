using System;
using LedFirmware.Chips;
using LedFirmware.Hardware;
using LedFirmware.Settings;

namespace LedFirmware.Display
{
    /// <summary>
    /// The picture, and how it gets to the chips. Callers change <see cref="Picture"/> and then call
    /// <see cref="Show"/>. No pin moves before <see cref="Load"/> or the first <see cref="Show"/>,
    /// because a board that was never configured does not know what it is wired to.
    /// </summary>
    internal sealed class Chain
    {
        public readonly ChainPins Pins;
        public readonly Blanking Blanking;
        public readonly Register Levels;

        /// <summary>Dot correction. While a chip dims by current, this is the picture and all levels are on.</summary>
        public readonly Register Currents;

        /// <summary>A byte per channel, for third-party streams to gather a frame in.</summary>
        public readonly byte[] Slots;

        public Configuration Settings;
        public ClockPlan Plan;

        /// <summary><see cref="Levels"/> or <see cref="Currents"/>.</summary>
        public Register Picture;

        /// <summary>The CRC-32 of the picture in the chips. It stands in for a comparison, which would be a per-byte loop.</summary>
        public uint Checksum;

        /// <summary>The chips hold the picture that <see cref="Checksum"/> describes.</summary>
        public bool IsLoaded;

        private readonly ICrc32 _crc;
        private readonly ISpiBus _spi;
        private readonly IOutputPin _latch;
        private ushort[] _gamma;
        private ChannelMask _mask;
        private bool _started;
        private bool _drawn;
        private bool _dark;
        private bool _gated;
        private bool _holdToLatch;

        public Chain(ChainPins pins, Blanking blanking, ICrc32 crc, Configuration settings, ClockPlan plan)
        {
            Chip chip = settings.Chip;
            Pins = pins;
            Blanking = blanking;
            Settings = settings;
            Plan = plan;
            Levels = new Register(settings.Channels, chip.LevelBits, chip.LevelLead);
            Currents = new Register(settings.Channels, chip.CorrectionBits, chip.CorrectionLead);
            Slots = new byte[settings.Channels];
            Picture = Levels;
            _crc = crc;
            _spi = pins.Spi;
            _latch = pins.Latch;
            _gamma = GammaTable.For(chip, settings.Gamma);
            _mask = ChannelMask.For(settings);
        }

        public bool ShowsCurrents => Picture == Currents;

        /// <summary>Gets a value indicating whether the outputs are enabled, at least for part of each cycle.</summary>
        public bool IsLit => IsLoaded && Duty != ClockPlan.FullDuty;

        // Chips beyond the configured count hold random data, so nothing is enabled before there is a picture.
        private int Duty => _drawn && !_dark ? Plan.BlankDuty : ClockPlan.FullDuty;

        /// <summary>Sends the picture with one transfer and one latch, unless the chips already have it.</summary>
        public void Show()
        {
            Register picture = Picture;
            _mask?.Apply(Levels);
            uint checksum = _crc.Compute(picture.Bytes, picture.Lead, picture.Length);
            if (!IsLoaded)
            {
                _drawn = true;
                Load();
                return;
            }

            if (checksum == Checksum)
            {
                return;
            }

            if (_gated)
            {
                Blanking.AwaitGate();
            }

            // The runtime allocates for each transfer, and a collection can take many cycles. The
            // shift therefore stays ahead of the hold, where a pause would be seen as a blink.
            _spi.Write(picture.Bytes, picture.Bytes.Length);
            if (_gated && _drawn)
            {
                Blanking.RequestLatch();
            }
            else
            {
                if (_holdToLatch)
                {
                    Blanking.Hold();
                }

                _latch.Pulse();
                _drawn = true;
                Blanking.Run(_dark ? ClockPlan.FullDuty : Plan.BlankDuty);
            }

            Checksum = checksum;
        }

        /// <summary>Shows a whole frame in wire order.</summary>
        public void Show(byte[] frame, bool currents)
        {
            Select(currents);
            Picture.Paste(frame);
            Show();
        }

        /// <summary>Shows the first <paramref name="count"/> of <see cref="Slots"/>, with the other channels off.</summary>
        public void ShowSlots(int count)
        {
            bool currents = Settings.Chip.DimsByCurrent;
            Select(currents);
            if (count < Slots.Length)
            {
                Array.Clear(Slots, count, Slots.Length - count);
            }

            BytePacker.Pack(Slots, _gamma, currents ? Settings.Correction : null, Picture);
            Show();
        }

        public void Fill(int level)
        {
            Select(false);
            Levels.Fill(level);
            Show();
        }

        /// <summary>Makes levels or currents the picture. From currents to levels, a channel with any current is on.</summary>
        public void Select(bool currents)
        {
            if (currents == ShowsCurrents)
            {
                return;
            }

            for (int channel = 0; !currents && channel < Levels.Channels; channel++)
            {
                Levels.Set(channel, Currents.Get(channel) == 0 ? 0 : 1);
            }

            Picture = currents ? Currents : Levels;
            IsLoaded = false;
        }

        /// <summary>Writes every register with the outputs off, starting the bus and the timers if need be.</summary>
        public void Load()
        {
            IsLoaded = false;
            Suspend();
            if (ShowsCurrents)
            {
                FillConnected(Levels);
            }
            else
            {
                _mask?.Apply(Levels);
                for (int channel = 0; channel < Settings.Correction.Length; channel++)
                {
                    Currents.Set(channel, Settings.Correction[channel]);
                }
            }

            Settings.Chip.Load(Pins, Levels, Currents);

            // Frames of currents go through MODE high, and may be latched at any time.
            Pins.Mode.Write(ShowsCurrents);
            _holdToLatch = Settings.Chip.LatchesInBlank && !ShowsCurrents;
            _gated = Settings.Gate;
            Checksum = _crc.Compute(Picture.Bytes, Picture.Lead, Picture.Length);
            IsLoaded = true;
            Resume();
        }

        /// <summary>Turns the outputs off and leaves the bus open with MODE low, for a caller that ends with <see cref="Load"/>.</summary>
        public void Suspend()
        {
            Blanking.Hold();
            Pins.Mode.Write(false);
            if (_started)
            {
                return;
            }

            _spi.Open(Plan.ShiftHertz);
            byte[] zeros = new byte[64];
            for (int sent = 0; sent < Levels.Bytes.Length; sent += zeros.Length)
            {
                int left = Levels.Bytes.Length - sent;
                _spi.Write(zeros, left < zeros.Length ? left : zeros.Length);
            }

            _latch.Pulse();
            Blanking.Start(Plan);
            _started = true;
        }

        /// <summary>Ends a hold of BLANK that changed nothing in the chips.</summary>
        public void Resume() => Blanking.Run(IsLoaded ? Duty : ClockPlan.FullDuty);

        /// <summary>Keeps the outputs off, or stops doing so. Frames are latched either way.</summary>
        public void SetDark(bool dark)
        {
            _dark = dark;
            Resume();
        }

        /// <summary>Trusts nothing in the chips, the bus or the timers: the next picture starts them all again.</summary>
        public void Forget()
        {
            _started = false;
            IsLoaded = false;
        }

        public void FillConnected(Register levels)
        {
            levels.Fill(levels.Max);
            _mask?.Apply(levels);
        }

        /// <summary>Takes other settings for the same chips, and keeps the picture.</summary>
        public void Retune(Configuration settings, ClockPlan plan)
        {
            Configuration old = Settings;
            ushort[] gamma = settings.Gamma == old.Gamma ? _gamma : GammaTable.For(settings.Chip, settings.Gamma);
            bool recalibrated = Differ(settings.Correction, old.Correction);
            bool rewired = Differ(settings.Unconnected, old.Unconnected);
            ChannelMask mask = rewired ? ChannelMask.For(settings) : _mask;
            bool restart = plan.NeedsRestart(Plan);
            _gamma = gamma;
            _mask = mask;
            Settings = settings;
            Plan = plan;
            if (ShowsCurrents && recalibrated)
            {
                // Currents arrive already scaled by the calibration, so the picture follows it.
                Currents.Rescale(old.Correction, settings.Correction);
            }

            _started &= !restart;
            if (IsLoaded && (restart || recalibrated || rewired))
            {
                Load();
            }
            else
            {
                Resume();
            }
        }

        // Uploaded settings bring their own arrays, and a needless Load would be seen as a blink.
        private bool Differ(byte[] a, byte[] b) => a != b && a.Length > 0 && _crc.Compute(a, 0, a.Length) != _crc.Compute(b, 0, b.Length);
    }
}
