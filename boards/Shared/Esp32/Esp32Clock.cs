using System.Threading;
using LedFirmware.Hardware;
using nanoFramework.Hardware.Esp32;

namespace LedFirmware.Boards
{
    /// <summary>The only clock on ESP32 that is finer than the 10 ms tick.</summary>
    internal sealed class Esp32Clock : IClock
    {
        public int Resolution => 1;

        public long Read() => (long)HighResTimer.GetCurrent();

        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
    }
}
