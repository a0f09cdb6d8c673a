using System;

namespace LedFirmware.Boards
{
    /// <summary>
    /// The STM32 runtime keeps the length of the last read, the dummy one at open included, and adds
    /// that many bytes to every plain write. An empty span over a real array sets the length to 0.
    /// </summary>
    internal sealed class Stm32SpiBus : SpiBus
    {
        private readonly byte[] _nothing = new byte[1];

        public Stm32SpiBus(int bus)
            : base(bus)
        {
        }

        public override void Write(byte[] data, int count) =>
            Device.TransferFullDuplex(new SpanByte(data, 0, count), new SpanByte(_nothing, 0, 0));
    }
}
