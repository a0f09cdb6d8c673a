using LedFirmware.Hardware;
using LedFirmware.Settings;

namespace LedFirmware.Display
{
    /// <summary>Tests the data path through SOUT, with the outputs off and without latching the test data.</summary>
    internal sealed class SelfTest
    {
        /// <summary>The chips counted, or -1 when they could not be.</summary>
        public int Chips = -1;

        public int BitsTested;
        public int BitErrors;

        /// <summary>What is wrong, or null.</summary>
        public string Fault;

        private const int ChunkSize = 128;
        private const int ClocksAtOpen = 32;
        private const int WantedBits = 4096;
        private const int MaxRounds = 16;

        private readonly Chain _chain;
        private readonly ISpiBus _spi;
        private readonly int _bitsPerChip;
        private readonly byte[] _sent = new byte[ChunkSize];
        private readonly byte[] _received = new byte[ChunkSize];
        private int _noise = 1;

        private SelfTest(Chain chain)
        {
            _chain = chain;
            _spi = chain.Pins.Spi;
            _bitsPerChip = chain.Settings.Chip.Channels * chain.Settings.Chip.LevelBits;
        }

        public static SelfTest Run(Chain chain)
        {
            SelfTest test = new SelfTest(chain);
            try
            {
                // A chip with /CLR shifts nothing until it has been loaded once.
                if (!chain.IsLoaded)
                {
                    chain.Load();
                }

                chain.Suspend();
                test.Fault = test.CountChips() ?? test.CountErrors();
            }
            finally
            {
                chain.Pins.Spi.Open(chain.Plan.ShiftHertz);
                chain.Load();
            }

            return test;
        }

        /// <summary>Empties the longest possible chain, then counts the clocks until the first 1 comes through.</summary>
        private string CountChips()
        {
            int chunks = (Configuration.MaxChips * _bitsPerChip / 8 / ChunkSize) + 2;
            _spi.Open(_chain.Plan.ReadHertz);
            for (int i = 0; i < chunks; i++)
            {
                _spi.Exchange(_sent, _received, ChunkSize);
            }

            if (!ReceivedOnly(0))
            {
                return ReceivedOnly(0xFF)
                    ? "SOUT stays high: SIN, SCLK or SOUT is stuck high or not connected"
                    : "SOUT is noisy: it is not connected, or the chain is too long a wire";
            }

            for (int i = 0; i < ChunkSize; i++)
            {
                _sent[i] = 0xFF;
            }

            int delay = 0;
            do
            {
                if (delay == chunks * ChunkSize * 8)
                {
                    return "SOUT stays low: SIN, SCLK or SOUT is stuck low or not connected";
                }

                _spi.Exchange(_sent, _received, ChunkSize);
                delay += ChunkSize * 8;
            }
            while (_received[ChunkSize - 1] == 0);

            for (int bit = (ChunkSize * 8) - 1; bit >= 0 && (_received[bit >> 3] & (0x80 >> (bit & 7))) != 0; bit--)
            {
                delay--;
            }

            return Judge(delay);
        }

        private string Judge(int delay)
        {
            Configuration settings = _chain.Settings;
            if (delay % _bitsPerChip != 0)
            {
                return "the chain is " + delay + " bits long, which is no whole number of " + settings.Chip.Name + "; check the chip type and SCLK";
            }

            Chips = delay / _bitsPerChip;
            return Chips == settings.Count ? null : "found " + Chips + " chips but the setting is " + settings.Count;
        }

        private bool ReceivedOnly(int value)
        {
            foreach (byte received in _received)
            {
                if (received != value)
                {
                    return false;
                }
            }

            return true;
        }

        private string CountErrors()
        {
            int chainBits = Chips * _bitsPerChip;
            bool holdsPattern = chainBits >= 2 * ClocksAtOpen;
            byte[] sent = new byte[holdsPattern ? (chainBits + 7) / 8 : ChunkSize];
            byte[] received = new byte[sent.Length + 1];
            for (int round = 0; round < MaxRounds && BitsTested < WantedBits; round++)
            {
                for (int i = 0; i < sent.Length; i++)
                {
                    _noise = ((_noise * 75) + 74) % 65537;
                    sent[i] = (byte)(_noise >> 4);
                }

                _spi.Open(_chain.Plan.ShiftHertz);
                if (holdsPattern)
                {
                    // In at full speed and out slowly, so that the return wire adds no errors of its own.
                    _spi.Write(sent, sent.Length);
                    _spi.Open(_chain.Plan.ReadHertz);
                    _spi.Exchange(sent, received, sent.Length);
                    int count = (chainBits - ClocksAtOpen) / 8;
                    BitErrors += Differences(sent, (sent.Length * 8) - chainBits + ClocksAtOpen, received, 0, count);
                    BitsTested += count * 8;
                }
                else
                {
                    // Reopening would push the pattern out of so short a chain. Read it at full speed,
                    // at which the way back may take one more clock.
                    _spi.Exchange(sent, received, sent.Length);
                    int count = sent.Length - (chainBits / 8) - 2;
                    int prompt = Differences(sent, 0, received, chainBits, count);
                    int late = Differences(sent, 0, received, chainBits + 1, count);
                    BitErrors += prompt < late ? prompt : late;
                    BitsTested += count * 8;
                }
            }

            return BitErrors == 0 ? null : BitErrors + " bit errors at " + _chain.Plan.ShiftHertz + " Hz; lower sclk or shorten the wires";
        }

        private static int Differences(byte[] sent, int sentBit, byte[] received, int receivedBit, int count)
        {
            int errors = 0;
            for (int bit = 0; bit < count * 8; bit += 8)
            {
                for (int wrong = BitStream.ByteAt(sent, sentBit + bit) ^ BitStream.ByteAt(received, receivedBit + bit); wrong != 0; wrong &= wrong - 1)
                {
                    errors++;
                }
            }

            return errors;
        }
    }
}
