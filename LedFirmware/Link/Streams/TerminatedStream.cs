namespace LedFirmware.Link
{
    /// <summary>A format of header, payload and a fixed last byte.</summary>
    internal abstract class TerminatedStream : ByteStream
    {
        // The most that a header amid noise may claim. A false one could hide a minute of real frames.
        private const int MaxDoubtfulLength = 1024;

        private readonly byte _last;

        protected TerminatedStream(Controller controller, LineOwner line, byte last)
            : base(controller, line) => _last = last;

        public override int Take(byte[] data, int count)
        {
            if (!InFrame)
            {
                int used = TakeHeader(data, count);
                if (InFrame && IsProbablyFalse())
                {
                    InFrame = false;
                    return NotMine;
                }

                return used;
            }

            if (Remaining > 0 || count == 0)
            {
                return Collect(data, count);
            }

            InFrame = false;
            if (data[0] != _last)
            {
                Controller.FramesDamaged++;
                Line.LastNoise = 0;
                return Reread;
            }

            // Headers this short occur by chance, so only a whole frame claims the line.
            Line.Protocol = this;
            Finish();
            return 1;
        }

        /// <summary>Has the result of <see cref="Protocol.Take"/>, and calls <see cref="ByteStream.Begin"/> for a good header.</summary>
        protected abstract int TakeHeader(byte[] data, int count);

        /// <summary>Acts on a whole frame.</summary>
        protected abstract void Finish();

        // In a stream that was joined mid-frame, a still picture repeats its false headers for ever.
        // A true one follows a pause or a frame's last byte, which is demanded once the noise has lasted.
        private bool IsProbablyFalse() =>
            Line.LastNoise >= 0 && Line.LastNoise != _last && (Remaining > MaxDoubtfulLength || Line.Strikes > 1);
    }
}
