using System;
using LedFirmware.Hardware;

namespace LedFirmware.Tests
{
    /// <summary>Virtual time, which passes only when the firmware reads it or sleeps.</summary>
    internal sealed class FakeClock : IClock
    {
        public long Now;
        public int Step = 10;
        public Action OnSleep;

        public int Resolution { get; set; } = 1;

        public long Read()
        {
            Now += Step;
            return Now - (Now % Resolution);
        }

        public void Sleep(int milliseconds)
        {
            Now += milliseconds * 1000;
            OnSleep?.Invoke();
        }
    }
}
