using System.IO.Ports;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    internal sealed class HostPort : IHostPort
    {
        // The longest packet, 12307 bytes, fits. The runtime's default is 256.
        private const int RingSize = 16384;

        private readonly SerialPort _port;

        public HostPort(string name)
        {
            // WriteBufferSize sets this same field, so it is left alone.
            _port = new SerialPort(name, Firmware.StartBaud) { ReadBufferSize = RingSize };
            _port.Open();

            // Each receive event allocates, even with no subscriber. This threshold is never reached.
            _port.ReceivedBytesThreshold = RingSize + 1;
        }

        public int Capacity => RingSize;

        public int Read(byte[] buffer, int offset, int count)
        {
            // The runtime's Read waits for all that it is asked for.
            int waiting = _port.BytesToRead;
            count = waiting < count ? waiting : count;
            return count > 0 ? _port.Read(buffer, offset, count) : 0;
        }

        public void Write(byte[] buffer, int count) => _port.Write(buffer, 0, count);

        public void SetBaud(int baud) => _port.BaudRate = baud;
    }
}
