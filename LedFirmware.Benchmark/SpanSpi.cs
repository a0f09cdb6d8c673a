using System;
using LedFirmware.Hardware;

namespace LedFirmware.Benchmark
{
    /// <summary>Makes and passes spans as the boards' SPI adapters and System.Device.Spi do, down to the native call.</summary>
    internal sealed class SpanSpi : ISpiBus
    {
        private readonly byte[] _nothing = new byte[1];
        private readonly bool _stm32;

        public SpanSpi(bool stm32) => _stm32 = stm32;

        public void Write(byte[] data, int count)
        {
            if (_stm32)
            {
                TransferFullDuplex(new SpanByte(data, 0, count), new SpanByte(_nothing, 0, 0));
            }
            else
            {
                Write(new SpanByte(data, 0, count));
            }
        }

        public void Open(int hertz)
        {
        }

        public void Exchange(byte[] data, byte[] received, int count)
        {
        }

        private static void Write(SpanByte sent) => NativeTransfer(sent, null);

        private static void TransferFullDuplex(SpanByte sent, SpanByte received) => NativeTransfer(sent, received);

        private static void NativeTransfer(SpanByte sent, SpanByte received)
        {
        }
    }
}
