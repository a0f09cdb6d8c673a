namespace LedFirmware.Link
{
    /// <summary>
    /// <code>| "Ada" | count, high and low | high ^ low ^ 55 | 3 bytes a pixel |</code>
    /// The count is one less than the pixels, except from LedFx. So the last pixel that a header
    /// claims may turn out to be the next header.
    /// </summary>
    internal sealed class Adalight : ByteStream
    {
        public const byte First = (byte)'A';

        private const int HeaderSize = 6;
        private const int PixelSize = 3;

        private bool _shown;

        // The last frame ended a pixel early, so this one is shown there without waiting.
        private bool _countsExactly;

        public Adalight(Controller controller, LineOwner line)
            : base(controller, line)
        {
        }

        public override int Take(byte[] data, int count)
        {
            if (InFrame && Remaining > 0)
            {
                int used = Collect(data, count);
                if (!_shown && (IsFull || (Remaining == 0 && _countsExactly)))
                {
                    _shown = true;
                    Show();
                }

                return used;
            }

            int header = MatchHeader(data, count);
            if (header == NotMine && InFrame)
            {
                return count < PixelSize ? -PixelSize : TakeLastPixel(data);
            }

            if (header == HeaderSize)
            {
                _countsExactly = InFrame;
                ShowIfPending();
                Begin(((data[3] << 8) | data[4]) * PixelSize, 0);
                Line.Protocol = this;
                _shown = false;
            }

            return header;
        }

        public override int Abandon(byte[] data, int count)
        {
            _countsExactly = false;
            if (InFrame && Remaining == 0 && count >= PixelSize)
            {
                return TakeLastPixel(data);
            }

            if (InFrame && (_shown || (Remaining == 0 && count == 0)))
            {
                ShowIfPending();
                InFrame = false;
            }

            return base.Abandon(data, count);
        }

        private static int MatchHeader(byte[] data, int count)
        {
            if ((count > 0 && data[0] != First) || (count > 1 && data[1] != 'd') || (count > 2 && data[2] != 'a'))
            {
                return NotMine;
            }

            return count < HeaderSize ? -(count + 1) : data[5] == (data[3] ^ data[4] ^ 0x55) ? HeaderSize : NotMine;
        }

        private int TakeLastPixel(byte[] data)
        {
            _shown &= IsFull;
            Remaining = PixelSize;
            Collect(data, PixelSize);
            ShowIfPending();
            InFrame = false;
            return PixelSize;
        }

        private void ShowIfPending()
        {
            if (InFrame && !_shown)
            {
                _shown = true;
                Show();
            }
        }
    }
}
