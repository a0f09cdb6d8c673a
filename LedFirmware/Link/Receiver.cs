using System;
using LedFirmware.Hardware;

namespace LedFirmware.Link
{
    /// <summary>Reads the port in bulk, and hands the input to the parser that its first byte names.</summary>
    internal sealed class Receiver
    {
        /// <summary>When the line was first seen quiet.</summary>
        public long QuietSince;

        // A frame that pauses this long has been cut short.
        private const int GapMicroseconds = 100_000;
        private const int ReleaseMicroseconds = 1_000_000;

        // Bounds the time that noise can take from one pass of the loop.
        private const int MaxLooseBytes = 128;

        // The runtime's receive ring can get out of step for good, and then everything looks like noise.
        // A restart makes the port deaf for a moment, so one burst of noise must not be enough.
        private const int StrikesToRestart = 3;
        private const int StrikeMicroseconds = 400_000;

        private readonly Controller _controller;
        private readonly IHostPort _port;
        private readonly LineOwner _line = new LineOwner();
        private readonly ConsoleReader _console;
        private readonly Protocol _packets;
        private readonly Protocol _adalight;
        private readonly Protocol _tpm2;
        private readonly Protocol _enttec;
        private readonly object _boxedSync = Packet.Sync;

        private byte[] _buffer;
        private int _count;
        private int _needed = 1;
        private Protocol _inFrame;
        private bool _heard;
        private long _nextStrike;

        public Receiver(Controller controller, Commands commands)
        {
            _controller = controller;
            _port = controller.Board.Port;
            _buffer = controller.Inbox;
            _console = new ConsoleReader(controller, commands);
            _packets = new PacketReader(controller, _line, commands);
            _adalight = new Adalight(controller, _line);
            _tpm2 = new Tpm2(controller, _line);
            _enttec = new Enttec(controller, _line);
        }

        /// <summary>Returns false when there was nothing to do.</summary>
        /// <param name="now">Read before this call, so that a pause of the interpreter never looks like a pause of the line.</param>
        public bool Poll(long now)
        {
            int received = _port.Read(_buffer, _count, _buffer.Length - _count);
            if (received > 0)
            {
                _count += received;
                _heard = true;
            }

            if (_count >= _needed)
            {
                Step(false, now);
                return true;
            }

            return received > 0 || Rest(now);
        }

        public void Reset()
        {
            // Whatever follows may be the rest of a frame.
            _line.Binary |= _count > 0;
            _buffer = _controller.Inbox;
            _count = 0;
            _needed = 1;
            if (_inFrame != null)
            {
                _inFrame.InFrame = false;
                _inFrame = null;
            }
        }

        private bool Rest(long now)
        {
            if (_heard)
            {
                _heard = false;
                QuietSince = now;
                _line.LastNoise = _count == 0 ? -1 : _line.LastNoise;
            }
            else if ((_count > 0 || _inFrame != null) && now - QuietSince >= GapMicroseconds)
            {
                Step(true, now);
                return true;
            }
            else if (_line.Strikes >= StrikesToRestart && _count == 0 && _inFrame == null)
            {
                // Only in a pause: the ESP32 frees the ring without waiting for the task that fills it.
                _line.Strikes = 0;
                _port.Restart();
            }
            else if ((_line.Binary || _line.Protocol != null) && now - QuietSince >= ReleaseMicroseconds)
            {
                _console.Restart(_line.Protocol == null);
                _line.Release();
            }

            return false;
        }

        private void Step(bool stalled, long now)
        {
            byte[] buffer = _buffer;
            Protocol protocol = _inFrame ?? (buffer[0] == Packet.Sync ? _packets : StreamFor(buffer[0]));
            int used = Protocol.NotMine;
            if (protocol != null)
            {
                _inFrame = protocol;
                used = protocol.Take(buffer, _count);
                if (used < 0 && stalled)
                {
                    used = protocol.Abandon(buffer, _count);
                }

                if (!protocol.InFrame)
                {
                    _inFrame = null;
                }

                if (used < 0)
                {
                    _needed = -used;
                    return;
                }
            }

            if (used != Protocol.NotMine)
            {
                _console.Length = 0;
                _line.LastNoise = -1;
            }
            else if (_count > 0)
            {
                used = TakeLooseBytes();
                if (_line.Binary || _line.Protocol != null)
                {
                    NoteNoise(buffer[used - 1], now);
                }
            }

            _needed = 1;
            _count -= used;

            // A command may have replaced the inbox. Move in as soon as the unread input fits.
            if (_count <= _controller.Inbox.Length)
            {
                _buffer = _controller.Inbox;
            }

            if (_count > 0)
            {
                Array.Copy(buffer, used, _buffer, 0, _count);
            }
        }

        private void NoteNoise(byte last, long now)
        {
            _line.LastNoise = last;
            if (now >= _nextStrike)
            {
                _nextStrike = now + StrikeMicroseconds;
                _line.Strikes++;
            }
        }

        private Protocol StreamFor(byte first)
        {
            Protocol stream = first == Adalight.First ? _adalight : first == Tpm2.First ? _tpm2 : first == Enttec.First ? _enttec : null;
            return _line.Protocol == null || _line.Protocol == stream ? stream : null;
        }

        /// <summary>Consumes at least one byte that starts no frame, and stops at the next that might.</summary>
        private int TakeLooseBytes()
        {
            if (_line.Protocol == _packets)
            {
                int sync = _count > 1 ? Array.IndexOf(_buffer, _boxedSync, 1, _count - 1) : -1;
                return sync < 0 ? _count : sync;
            }

            int used = 0;
            do
            {
                byte value = _buffer[used++];
                _line.Binary |= _line.Protocol != null || !ConsoleReader.IsText(value);
                if (!_line.Binary && _console.Add(value))
                {
                    break;
                }
            }
            while (used < _count && used < MaxLooseBytes && _buffer[used] != Packet.Sync && StreamFor(_buffer[used]) == null);

            return used;
        }
    }
}
