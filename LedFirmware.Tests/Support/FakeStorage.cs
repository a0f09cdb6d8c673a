using System;
using LedFirmware.Hardware;

namespace LedFirmware.Tests
{
    internal sealed class FakeStorage : IStorage
    {
        /// <summary>Each slot's contents in hex, or null.</summary>
        public readonly string[] Slots = new string[2];

        /// <summary>The bytes of a write that reach the slot before the power fails.</summary>
        public int CutAfter = int.MaxValue;

        /// <summary>A slot whose read throws until it is written again, or -1.</summary>
        public int Unreadable = -1;

        public bool IsFull;

        public byte[] Read(int slot) =>
            slot == Unreadable ? throw new InvalidOperationException("bad block") : Slots[slot] == null ? null : Hex.Bytes(Slots[slot]);

        public void Write(int slot, byte[] contents)
        {
            if (IsFull)
            {
                throw new InvalidOperationException();
            }

            Slots[slot] = Hex.Of(contents, 0, CutAfter < contents.Length ? CutAfter : contents.Length);
            Unreadable = slot == Unreadable ? -1 : Unreadable;
        }
    }
}
