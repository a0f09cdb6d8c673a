namespace LedFirmware.Link
{
    /// <summary><code>| C9 | DA data, C0 command, AA ping | length, high and low | payload | 36 |</code></summary>
    internal sealed class Tpm2 : TerminatedStream
    {
        public const byte First = 0xC9;

        private const int HeaderSize = 4;
        private const byte Data = 0xDA;
        private const byte Command = 0xC0;
        private const byte Ping = 0xAA;
        private const byte Last = 0x36;

        private readonly byte[] _pong = { 0xAC };
        private bool _isData;

        public Tpm2(Controller controller, LineOwner line)
            : base(controller, line, Last)
        {
        }

        protected override void Finish()
        {
            if (_isData)
            {
                Show();
            }
        }

        protected override int TakeHeader(byte[] data, int count)
        {
            if (count < 2)
            {
                return -2;
            }

            // Some senders stop after these two bytes. They occur by chance too, so they do not claim the line.
            if (data[1] == Ping)
            {
                Controller.Board.Port.Write(_pong, 1);
                return 2;
            }

            if (data[1] != Data && data[1] != Command)
            {
                return NotMine;
            }

            if (count < HeaderSize)
            {
                return -HeaderSize;
            }

            _isData = data[1] == Data;
            Begin((data[2] << 8) | data[3], 0);
            return HeaderSize;
        }
    }
}
