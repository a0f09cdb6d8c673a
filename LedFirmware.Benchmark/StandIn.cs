using System;
using LedFirmware.Hardware;

namespace LedFirmware.Benchmark
{
    /// <summary>A board that does as little as it can. Its host sends two messages in turn, as fast as they are taken.</summary>
    internal sealed class StandIn : IBoard, IClock, IHostPort, ISpiBus, IPwmTimers, IOutputPin, IErrorPin
    {
        public byte[] Next;
        public byte[] AfterNext;
        public int Latches;
        public int Replies;

        private long _now;

        public StandIn(ICrc32 crc)
        {
            Crc = crc;
            Spi = this;
        }

        public string Name => "benchmark";

        public ClockRules ClockRules => ClockRules.Esp32;

        public IClock Clock => this;

        public IHostPort Port => this;

        public ICrc32 Crc { get; }

        public ISpiBus Spi { get; set; }

        public IStorage Storage { get; set; }

        public int Resolution => 1;

        public int Capacity => 16384;

        public int Backlog => 0;

        public ChainPins OpenPins() =>
            new ChainPins { Spi = Spi, Timers = this, Latch = this, Mode = this, Clear = this, Request = this, Error = this };

        public uint ReadSerialNumber() => 0;

        public int MeasureFreeMemory() => Heap.Free();

        // Longer than a grayscale cycle, so that the wait for BLANK ends at its first look.
        public long Read() => _now += 500;

        public int Read(byte[] buffer, int offset, int count)
        {
            byte[] message = Next;
            if (offset > 0 || message == null)
            {
                return 0;
            }

            Next = AfterNext;
            AfterNext = message;
            Array.Copy(message, 0, buffer, 0, message.Length);
            return message.Length;
        }

        void IHostPort.Write(byte[] buffer, int count) => Replies++;

        public void Pulse() => Latches++;

        public bool IsLow() => false;

        public bool IsFloating() => false;

        public void Sleep(int milliseconds)
        {
        }

        public void Restart()
        {
        }

        public void SetBaud(int baud)
        {
        }

        public void Open(int hertz)
        {
        }

        void ISpiBus.Write(byte[] data, int count)
        {
        }

        public void Exchange(byte[] data, byte[] received, int count)
        {
        }

        public void Start(int grayscaleHertz, int blankHertz)
        {
        }

        public void SetBlank(int duty)
        {
        }

        public void SetStrobe(int duty)
        {
        }

        public void Write(bool high)
        {
        }
    }
}
