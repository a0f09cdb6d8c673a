using LedFirmware.Hardware;

namespace LedFirmware.Link
{
    /// <summary>The port's speed: the setting, or one that a host has negotiated and keeps alive with packets.</summary>
    internal sealed class LineSpeed
    {
        /// <summary>The setting. It takes effect at the next <see cref="Settle"/>.</summary>
        public int Base = Firmware.StartBaud;

        /// <summary>The negotiated speed, or 0. It takes effect at the next <see cref="Settle"/>.</summary>
        public int Negotiated;

        public int Current = Firmware.StartBaud;

        /// <summary>Set for each intact packet.</summary>
        public bool Heard;

        private const int FallbackMicroseconds = 2_000_000;
        private const int TransmitQueueBits = 130 * 10;

        private readonly IHostPort _port;
        private readonly IClock _clock;
        private long _lastHeard;

        public LineSpeed(IHostPort port, IClock clock)
        {
            _port = port;
            _clock = clock;
        }

        /// <summary>Call after a reply, which thus goes out at the old speed.</summary>
        public void Settle()
        {
            int wanted = Negotiated == 0 ? Base : Negotiated;
            if (wanted != Current)
            {
                // The runtime cannot flush. Wait out a full queue, and a tick that a sleep may lack.
                _clock.Sleep((TransmitQueueBits * 1000 / Current) + 11);
                _port.SetBaud(wanted);
                Current = wanted;
            }
        }

        public void Poll(long now)
        {
            if (Heard)
            {
                // Not `now`, which was read before a command that may have taken seconds.
                Heard = false;
                _lastHeard = _clock.Read();
            }
            else if (Negotiated != 0 && now - _lastHeard > FallbackMicroseconds)
            {
                Negotiated = 0;
                Settle();
            }
        }
    }
}
