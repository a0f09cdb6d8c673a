using System;

namespace LedFirmware.Tests
{
    /// <summary>SOUT of a TLC5945 chain after a latch, laid out as in Figure 13 of its datasheet.</summary>
    internal sealed class StatusPackets : ISout
    {
        private readonly FakeWires _wires;
        private readonly bool _late;
        private readonly string[] _flags;

        /// <summary>Takes the LOD word and the TEF byte of each chip in hex, the farthest chip first.</summary>
        public StatusPackets(FakeWires wires, bool late, params string[] flags)
        {
            _wires = wires;
            _late = late;
            _flags = flags;
        }

        public void Shift(byte[] sent, byte[] received, int count)
        {
            if (count < 24 * _flags.Length)
            {
                return;
            }

            for (int chip = 0; chip < _flags.Length; chip++)
            {
                // Undefined and reserved bits are 1, so that reading one of them shows.
                byte[] packet = Hex.Bytes(_flags[chip] + " 00*12 FF*9");
                packet[2] |= 0x7F;
                Array.Clear(packet, 0, _wires.IsLit ? 0 : 2);
                Array.Copy(_wires.Correction, _wires.Correction.Length - (12 * (_flags.Length - chip)), packet, 3, 12);
                Array.Copy(packet, 0, received, 24 * chip, 24);
            }

            for (int i = count - 1; _late && i >= 0; i--)
            {
                received[i] = (byte)((received[i] >> 1) | (i == 0 ? 0x80 : received[i - 1] << 7));
            }
        }
    }
}
