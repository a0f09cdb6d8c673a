using System;
using System.Threading;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    /// <summary>The runtime offers nothing finer than milliseconds on STM32.</summary>
    internal sealed class Stm32Clock : IClock
    {
        public int Resolution => 1000;

        public long Read() => Environment.TickCount64 * 1000;

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
