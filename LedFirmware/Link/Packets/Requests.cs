using System;
using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>Serves every packet that is not a frame. Each has the same effect when it is repeated.</summary>
    internal sealed class Requests
    {
        private const int Payload = Packet.HeaderSize;

        private readonly Controller _controller;
        private readonly LineOwner _line;
        private readonly Commands _commands;
        private readonly PacketWriter _writer;
        private byte[] _upload;

        public Requests(Controller controller, LineOwner line, Commands commands, PacketWriter writer)
        {
            _controller = controller;
            _line = line;
            _commands = commands;
            _writer = writer;
        }

        public void Serve(byte[] packet, int length)
        {
            string failure = null;
            _writer.Begin(packet[3]);
            try
            {
                Dispatch(packet, length);
            }
            catch (Exception error)
            {
                failure = _commands.Explain(error);
            }

            _writer.End(failure);
            _controller.Speed.Settle();
        }

        private static void RequireLength(int length, int expected)
        {
            if (length != expected)
            {
                throw new RefusedException("the payload has " + length + " bytes and should have " + expected);
            }
        }

        private void Dispatch(byte[] packet, int length)
        {
            if (packet[2] != Packet.Upload)
            {
                _upload = null;
            }

            switch (packet[2])
            {
                case Packet.Command:
                    _commands.Execute(ConsoleReader.Decode(packet, Payload, length), _writer);
                    break;
                case Packet.Speed:
                    RequireLength(length, 4);
                    int baud = BitConverter.ToInt32(packet, Payload);
                    RefusedException.UnlessInRange("baud", baud, Configuration.MinBaud, Configuration.MaxBaud);
                    _controller.Speed.Negotiated = baud;
                    break;
                case Packet.Close:
                    _controller.Speed.Negotiated = 0;
                    _line.Release();
                    break;
                case Packet.Correction:
                    SetCorrection(packet, length);
                    break;
                case Packet.Download:
                    RequireLength(length, 0);
                    _writer.Bytes(SettingsImage.Encode(_controller.Settings, 0, _controller.Board.Crc));
                    break;
                case Packet.Upload:
                    Upload(packet, length - Packet.UploadHeaderSize);
                    break;
                default:
                    throw new RefusedException("unknown packet type " + packet[2]);
            }
        }

        private void SetCorrection(byte[] packet, int length)
        {
            Configuration next = _controller.Settings.Copy();
            next.Require(next.Correction.Length > 0, "dot correction");
            RequireLength(length, next.Correction.Length);
            next.Correction = new byte[length];
            Array.Copy(packet, Payload, next.Correction, 0, length);
            next.RequireCorrection(next.Correction);
            _controller.Apply(next);
        }

        // The image's own checksum catches a missing part, so parts need no bookkeeping.
        private void Upload(byte[] packet, int count)
        {
            RefusedException.UnlessInRange("upload size", count, 1, Packet.ChunkSize);
            int total = BitConverter.ToUInt16(packet, Payload);
            int offset = BitConverter.ToUInt16(packet, Payload + 2);
            RefusedException.UnlessInRange("settings size", total, SettingsImage.MinSize, SettingsImage.MaxSize);
            RefusedException.UnlessInRange("upload offset", offset, 0, total - count);
            if (_upload == null || _upload.Length != total)
            {
                _upload = new byte[total];
            }

            Array.Copy(packet, Payload + Packet.UploadHeaderSize, _upload, offset, count);
            if (offset + count == total)
            {
                _controller.Apply(SettingsImage.Decode(_upload, _controller.Board.Crc));
                if (!_controller.Chain.IsLoaded)
                {
                    _controller.Chain.Load();
                }
            }
        }
    }
}
