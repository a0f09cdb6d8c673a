using System;
using LedFirmware.Hardware;

namespace LedFirmware.Benchmark
{
    /// <summary>A CRC, a bus and a storage that note the least free memory. The firmware calls one whenever it has filled a buffer.</summary>
    internal sealed class LowWater : ICrc32, ISpiBus, IStorage
    {
        public int LeastFree = int.MaxValue;

        private readonly ConstantTimeCrc _crc = new ConstantTimeCrc();
        private readonly byte[] _flash;
        private readonly int[] _lengths = new int[2];

        public LowWater(int slotSize) => _flash = new byte[2 * slotSize];

        public uint Compute(byte[] buffer, int offset, int count)
        {
            Note();
            return _crc.Compute(buffer, offset, count);
        }

        public byte[] Read(int slot)
        {
            byte[] contents = new byte[_lengths[slot]];
            Array.Copy(_flash, slot * _flash.Length / 2, contents, 0, contents.Length);
            Note();
            return contents.Length == 0 ? null : contents;
        }

        public void Write(int slot, byte[] contents)
        {
            _lengths[slot] = contents.Length;
            Array.Copy(contents, 0, _flash, slot * _flash.Length / 2, contents.Length);
        }

        public void Open(int hertz) => Note();

        public void Write(byte[] data, int count) => Note();

        public void Exchange(byte[] data, byte[] received, int count) => Note();

        private void Note()
        {
            int free = Heap.Free();
            LeastFree = free < LeastFree ? free : LeastFree;
        }
    }
}
