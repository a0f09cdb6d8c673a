using System;
using LedFirmware.Display;
using LedFirmware.Hardware;
using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>The state that all kinds of traffic share, and the one place where settings change.</summary>
    internal sealed class Controller
    {
        public readonly IBoard Board;
        public readonly uint SerialNumber;
        public readonly SettingsStore Store;
        public readonly LineSpeed Speed;
        public readonly FaultWatch Watch = new FaultWatch();
        public readonly Walk Walk = new Walk();

        public Chain Chain;

        /// <summary>The receive buffer, which holds the longest packet for this chain.</summary>
        public byte[] Inbox;

        public bool Blanked;

        /// <summary>Where the settings came from, for <c>info</c>.</summary>
        public string SettingsOrigin = "defaults";

        public uint FramesShown;
        public uint FramesDropped;
        public uint FramesDamaged;
        public int Exceptions;
        public string LastException;

        private const int WatchMicroseconds = 100_000;

        private readonly ChainPins _pins;
        private readonly Blanking _blanking;
        private long _watchDue;
        private uint _framesSeen;
        private long _lastFrame = -1;

        public Controller(IBoard board)
        {
            Board = board;
            _pins = board.OpenPins();
            _blanking = new Blanking(_pins, board.Clock);

            // From an odd address and of odd length: a hardware unit may treat both differently.
            byte[] check = { 0, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39 };
            if (board.Crc.Compute(check, 1, 9) != 0xCBF43926)
            {
                throw new RefusedException("the runtime's CRC-32 gives a wrong result; update the runtime");
            }

            SerialNumber = board.ReadSerialNumber();
            Store = new SettingsStore(board.Storage, board.Crc);
            Speed = new LineSpeed(board.Port, board.Clock);
            Apply(Configuration.Defaults());
        }

        public Configuration Settings => Chain.Settings;

        public static string Describe(Exception error) =>
            error is RefusedException ? error.Message
            : error is OutOfMemoryException ? "not enough memory"
            : error.GetType().Name + ": " + error.Message;

        /// <summary>Applies the stored settings and shows their picture. False leaves the defaults, and the chain dark.</summary>
        public bool LoadSettings()
        {
            try
            {
                Configuration stored = Store.Load();
                if (stored == null)
                {
                    return false;
                }

                Apply(stored);
            }
            catch (Exception error)
            {
                SettingsOrigin = "defaults, because the stored ones are unreadable: " + Describe(error);
                return false;
            }

            SettingsOrigin = "stored";
            if (Settings.BootPicture == null)
            {
                Chain.Load();
            }
            else
            {
                BootPicture.Show(Chain);
            }

            return true;
        }

        /// <summary>Takes new settings whole, or refuses them with the running chain untouched.</summary>
        public void Apply(Configuration settings)
        {
            settings.Validate();
            ClockPlan plan = new ClockPlan(Board.ClockRules, settings);
            Walk.Stop();
            if (Chain != null && settings.Chip.Name == Settings.Chip.Name && settings.Count == Settings.Count)
            {
                Chain.Retune(settings, plan);
            }
            else
            {
                Replace(settings, plan);
            }

            Speed.Base = settings.Baud;
        }

        public void UpdateDarkness() => Chain.SetDark(Blanked || (Watch.Alarms & FaultWatch.Overheated) != 0);

        /// <summary>Does what depends on time and not on input. Call every 10 ms or so.</summary>
        public void DoChores(long now)
        {
            Speed.Poll(now);
            Walk.Poll(now);
            if (_framesSeen != FramesShown)
            {
                _framesSeen = FramesShown;
                _lastFrame = now;
            }
            else if (_lastFrame >= 0 && Walk.Channel < 0 && Settings.SilenceSeconds > 0 && now - _lastFrame >= Settings.SilenceSeconds * 1_000_000L)
            {
                _lastFrame = -1;
                Chain.Fill(0);
            }

            if (now >= _watchDue)
            {
                _watchDue = now + WatchMicroseconds;
                Watch.Sample(Chain);
                UpdateDarkness();
            }
        }

        /// <summary>A picture made by hand has no host to fall silent.</summary>
        public void ForgetHost()
        {
            _framesSeen = FramesShown;
            _lastFrame = -1;
        }

        public void Survive(Exception error)
        {
            Exceptions++;
            LastException = Describe(error);
            Chain.Forget();
        }

        private void Replace(Configuration settings, ClockPlan plan)
        {
            MemoryBudget.Require(settings, Board.MeasureFreeMemory());
            Chain chain = new Chain(_pins, _blanking, Board.Crc, settings, plan);
            Inbox = new byte[Packet.Overhead + Packet.MaxPayload(settings)];
            Chain = chain;
            Watch.Alarms &= FaultWatch.Overheated;
            UpdateDarkness();
        }
    }
}
