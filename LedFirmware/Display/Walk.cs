namespace LedFirmware.Display
{
    /// <summary>Lights each connected channel in turn, once, and then puts the picture back.</summary>
    internal sealed class Walk
    {
        /// <summary>The channel that is lit, or -1.</summary>
        public int Channel = -1;

        private Chain _chain;
        private byte[] _picture;
        private bool _currents;
        private uint _drawn;
        private long _step;
        private long _due;

        public void Start(Chain chain, int milliseconds, long now)
        {
            _picture = chain.Picture.Copy();
            _currents = chain.ShowsCurrents;
            _chain = chain;
            _step = milliseconds * 1000L;
            _due = now;
            Advance();
        }

        public void Poll(long now)
        {
            if (Channel >= 0 && now >= _due)
            {
                if (_chain.Checksum == _drawn)
                {
                    Advance();
                }
                else
                {
                    Stop();
                }
            }
        }

        public void Stop()
        {
            Chain chain = _chain;
            byte[] picture = _picture;
            _chain = null;
            _picture = null;
            Channel = -1;

            // A frame that came meanwhile is newer than the saved picture.
            if (chain != null && chain.Checksum == _drawn)
            {
                chain.Show(picture, _currents);
            }
        }

        private void Advance()
        {
            do
            {
                Channel++;
            }
            while (Channel < _chain.Levels.Channels && _chain.Settings.IsUnconnected(Channel));

            if (Channel == _chain.Levels.Channels)
            {
                Stop();
                return;
            }

            _chain.Select(false);
            _chain.Levels.Fill(0);
            _chain.Levels.Set(Channel, _chain.Levels.Max);
            _chain.Show();
            _drawn = _chain.Checksum;
            _due += _step;
        }
    }
}
