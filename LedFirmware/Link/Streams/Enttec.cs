namespace LedFirmware.Link
{
    /// <summary>Enttec DMX USB Pro, in both directions. <code>| 7E | label | length, low and high | payload | E7 |</code></summary>
    internal sealed class Enttec : TerminatedStream
    {
        public const byte First = 0x7E;

        private const int HeaderSize = 4;
        private const byte Last = 0xE7;
        private const byte GetParameters = 3;
        private const byte SendDmx = 6;
        private const byte GetSerialNumber = 10;
        private const byte GetManufacturer = 77;
        private const byte GetDevice = 78;

        // The widget's limit. xLights sends longer universes, which are accepted up to the longest chain.
        private const int MaxMessage = 600;
        private const int MaxUniverse = 1 + 512 + 8192;

        private readonly byte[] _reply = new byte[32];
        private int _label;

        public Enttec(Controller controller, LineOwner line)
            : base(controller, line, Last)
        {
        }

        /// <summary>The eight decimal digits that the widget's serial number has room for.</summary>
        public static string SerialDigits(uint serialNumber) => (serialNumber % 100_000_000).ToString().PadLeft(8, '0');

        protected override int TakeHeader(byte[] data, int count)
        {
            // One byte more than the header: the start code, or else the end.
            if (count <= HeaderSize)
            {
                return -(HeaderSize + 1);
            }

            int length = data[2] | (data[3] << 8);
            if (length > (data[1] == SendDmx ? MaxUniverse : MaxMessage))
            {
                return NotMine;
            }

            // Other start codes carry no levels.
            _label = data[1] == SendDmx && (length == 0 || data[HeaderSize] != 0) ? 0 : data[1];
            Begin(length, Controller.Settings.DmxAddress);
            return HeaderSize;
        }

        protected override void Finish()
        {
            switch (_label)
            {
                case SendDmx:
                    Show();
                    break;
                case GetParameters:
                    // Firmware 1.44, since from 2.4 on a host expects RDM; then break, mark and rate.
                    _reply[4] = 44;
                    _reply[5] = 1;
                    _reply[6] = 9;
                    _reply[7] = 1;
                    _reply[8] = 40;
                    Send(5);
                    break;
                case GetSerialNumber:
                    string digits = SerialDigits(Controller.SerialNumber);
                    for (int i = 0; i < 4; i++)
                    {
                        _reply[HeaderSize + i] = (byte)(((digits[6 - (2 * i)] - '0') << 4) | (digits[7 - (2 * i)] - '0'));
                    }

                    Send(4);
                    break;
                case GetManufacturer:
                    // An ESTA number from the range for prototypes.
                    SendName(0x7FF0, "LedChain");
                    break;
                case GetDevice:
                    SendName(1, Controller.Board.Name);
                    break;
            }
        }

        private void SendName(int number, string name)
        {
            _reply[HeaderSize] = (byte)number;
            _reply[HeaderSize + 1] = (byte)(number >> 8);
            Send(2 + Reply.Encode(name, _reply, HeaderSize + 2, _reply.Length - HeaderSize - 3));
        }

        private void Send(int length)
        {
            _reply[0] = First;
            _reply[1] = (byte)_label;
            _reply[2] = (byte)length;
            _reply[HeaderSize + length] = Last;
            Controller.Board.Port.Write(_reply, HeaderSize + length + 1);
        }
    }
}
