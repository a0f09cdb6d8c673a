namespace LedFirmware.Link
{
    /// <summary>A format of header, payload and a fixed last byte.</summary>
    internal abstract class TerminatedStream : ByteStream
    {
        private readonly byte _last;

        protected TerminatedStream(Controller controller, LineOwner line, byte last)
            : base(controller, line) => _last = last;

        public override int Take(byte[] data, int count)
        {
            if (!InFrame)
            {
                return TakeHeader(data, count);
            }

            if (Remaining > 0 || count == 0)
            {
                return Collect(data, count);
            }

            InFrame = false;
            if (data[0] != _last)
            {
                Controller.FramesDamaged++;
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
    }
}
