using System;
using LedFirmware.Chips;
using LedFirmware.Display;
using LedFirmware.Hardware;

namespace LedFirmware.Link
{
    /// <summary>Checks packets and shows frames. This is the hot path: it has no loop and allocates nothing.</summary>
    internal sealed class PacketReader : Protocol
    {
        private const byte Shown = 0;
        private const byte NeedFullFrame = 1;
        private const byte WrongSize = 2;

        // Set in acknowledgements until the first request, so that a host notices a reset.
        private const int JustBooted = 4;

        private readonly Controller _controller;
        private readonly LineOwner _line;
        private readonly ICrc32 _crc;
        private readonly PacketWriter _writer;
        private readonly Requests _requests;
        private int _booted = JustBooted;

        public PacketReader(Controller controller, LineOwner line, Commands commands)
        {
            _controller = controller;
            _line = line;
            _crc = controller.Board.Crc;
            _writer = new PacketWriter(controller.Board.Port, _crc);
            _requests = new Requests(controller, line, commands, _writer);
        }

        public override int Take(byte[] data, int count)
        {
            if (count < Packet.HeaderSize)
            {
                return -Packet.HeaderSize;
            }

            if (data[1] != Packet.Sync2 || (data[4] ^ data[6]) != 0xFF || (data[5] ^ data[7]) != 0xFF)
            {
                return NotMine;
            }

            _line.Protocol = this;
            int length = data[4] | (data[5] << 8);
            int size = length + Packet.Overhead;
            Controller controller = _controller;
            if (size > controller.Inbox.Length)
            {
                controller.FramesDropped++;
                _writer.Begin(data[3]);
                _writer.End("packet length " + length + " is over the limit of " + (controller.Inbox.Length - Packet.Overhead));
                return 1;
            }

            if (count < size)
            {
                return -size;
            }

            if (_crc.Compute(data, 0, size - 4) != BitConverter.ToUInt32(data, size - 4))
            {
                // One byte only: if bytes were lost, the next packet starts inside this one.
                controller.FramesDamaged++;
                return 1;
            }

            controller.Speed.Heard = true;
            _line.Strikes = 0;
            if (data[2] != Packet.Frame && data[2] != Packet.Range)
            {
                _booted = 0;
                _requests.Serve(data, length);
                return size;
            }

            byte status = Show(controller.Chain, data, length);
            if (status == Shown)
            {
                controller.FramesShown++;
            }
            else
            {
                controller.FramesDropped++;
            }

            _writer.Ack(data[3], status, controller.Watch.Alarms | _booted);
            return size;
        }

        public override int Abandon(byte[] data, int count)
        {
            if (count < Packet.HeaderSize)
            {
                return NotMine;
            }

            _controller.FramesDamaged++;
            return 1;
        }

        private static byte Show(Chain chain, byte[] data, int length)
        {
            int format = data[Packet.HeaderSize];
            if (format != 0 && (format != 1 || !chain.Settings.Chip.DimsByCurrent))
            {
                return WrongSize;
            }

            Register picture = format == 0 ? chain.Levels : chain.Currents;
            if (data[2] == Packet.Frame)
            {
                if (length != picture.Length + 1)
                {
                    return WrongSize;
                }

                if (picture != chain.Picture)
                {
                    chain.Select(format == 1);
                }

                Array.Copy(data, Packet.HeaderSize + 1, picture.Bytes, picture.Lead, picture.Length);
            }
            else
            {
                int count = length - Packet.RangeHeaderSize;
                int offset = BitConverter.ToUInt16(data, Packet.HeaderSize + 1);
                if (count < 0 || offset + count > picture.Length)
                {
                    return WrongSize;
                }

                // A range names the picture that it changes, so after a loss it cannot make a mix of two.
                if (!chain.IsLoaded || picture != chain.Picture || BitConverter.ToUInt32(data, Packet.HeaderSize + 3) != chain.Checksum)
                {
                    return NeedFullFrame;
                }

                if (count == 0)
                {
                    return Shown;
                }

                Array.Copy(data, Packet.HeaderSize + Packet.RangeHeaderSize, picture.Bytes, picture.Lead + offset, count);
            }

            chain.Show();
            return Shown;
        }
    }
}
