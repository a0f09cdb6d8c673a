using System;
using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>
    /// Reads the TLC5945's status packets. The farthest chip reports first, in 24 bytes:
    /// <code>| 0-1 LOD, OUT15 first | 2 TEF in bit 7 | 3-14 dot correction | 15-23 reserved |</code>
    /// </summary>
    internal sealed class StatusReader
    {
        private const int PacketSize = 24;
        private const int EchoStart = 3;
        private const int EchoSize = 12;

        // A latch that happens to fall in BLANK sees no open LED, so several are combined.
        private const int Captures = 3;

        private readonly Chain _chain;
        private readonly Register _levels;
        private readonly Register _pattern;
        private readonly Findings _findings;
        private readonly byte[] _received;

        public StatusReader(Chain chain, Register levels, Findings findings)
        {
            _chain = chain;
            _levels = levels;
            _findings = findings;
            _pattern = new Register(levels.Channels, chain.Currents.Bits, chain.Currents.Lead);
            _received = new byte[levels.Bytes.Length];
        }

        /// <summary>Starts with the outputs off.</summary>
        public void Run()
        {
            // Irregular, so that its echo fits in one place only; and 8 to 20 of 63, so that the
            // supply sees a quarter of full current with every LED on.
            for (int channel = 0; channel < _pattern.Channels; channel++)
            {
                _pattern.Set(channel, 8 + (((channel & 15) * 7) + (channel >> 4)) % 13);
            }

            _chain.Pins.Spi.Open(_chain.Plan.ReadHertz);
            _chain.FillConnected(_levels);
            _chain.Settings.Chip.Load(_chain.Pins, _levels, _pattern);

            // First in the dark: if the echo fails, the chain may not be what the settings say.
            _chain.Pins.Spi.Write(_levels.Bytes, _levels.Bytes.Length);
            if (!Capture())
            {
                return;
            }

            // Open LEDs show only while their outputs are on. The latches change no level.
            _chain.Blanking.Run(_chain.Plan.BlankDuty);
            int cycle = _chain.Plan.CycleMicroseconds;
            for (int i = 0; i < Captures; i++)
            {
                _chain.Blanking.Wait(cycle + (cycle * i / Captures));
                if (!Capture())
                {
                    return;
                }
            }
        }

        /// <summary>Latches the status and reads it, while shifting in the same levels for the next latch.</summary>
        private bool Capture()
        {
            _chain.Pins.Latch.Pulse();
            _chain.Pins.Spi.Exchange(_levels.Bytes, _received, _received.Length);

            // The first status bit comes either at once or a clock late.
            int late = EchoFits(0) ? 0 : EchoFits(1) ? 1 : -1;
            if (late < 0)
            {
                Array.Clear(_findings.OverheatedChips, 0, _findings.OverheatedChips.Length);
                _findings.Open.Fill(0);
                _findings.CannotTell = "no status came back on SOUT; check that wire and the chip count with selftest";
                return false;
            }

            byte[] open = _findings.Open.Bytes;
            int count = _chain.Settings.Count;
            for (int packet = 0; packet < count; packet++)
            {
                int start = (packet * PacketSize * 8) + late;
                open[2 * packet] = (byte)(open[2 * packet] | BitStream.ByteAt(_received, start));
                open[(2 * packet) + 1] = (byte)(open[(2 * packet) + 1] | BitStream.ByteAt(_received, start + 8));
                if (BitStream.ByteAt(_received, start + 16) >= 0x80)
                {
                    _findings.OverheatedChips[count - 1 - packet] = true;
                }
            }

            return true;
        }

        private bool EchoFits(int late)
        {
            for (int i = 0; i < _pattern.Length; i++)
            {
                int index = (i / EchoSize * PacketSize) + EchoStart + (i % EchoSize);
                if (BitStream.ByteAt(_received, (index * 8) + late) != _pattern.Bytes[_pattern.Lead + i])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
