using System;
using LedFirmware.Hardware;

namespace LedFirmware.Link
{
    /// <summary>A third-party format with a byte per channel. Payloads of any length pass through by native copies.</summary>
    internal abstract class ByteStream : Protocol
    {
        protected readonly Controller Controller;
        protected readonly LineOwner Line;

        /// <summary>The payload bytes still to come.</summary>
        protected int Remaining;

        private readonly IHostPort _port;
        private readonly int _slack;
        private int _length;
        private int _skip;
        private int _kept;

        protected ByteStream(Controller controller, LineOwner line)
        {
            Controller = controller;
            Line = line;
            _port = controller.Board.Port;
            _slack = _port.Capacity / 4;
        }

        /// <summary>Gets a value indicating whether every channel has its byte.</summary>
        protected bool IsFull => _kept == Controller.Chain.Slots.Length;

        public override int Abandon(byte[] data, int count)
        {
            if (InFrame)
            {
                InFrame = false;
                Controller.FramesDamaged++;
            }

            return NotMine;
        }

        /// <summary>Starts a payload whose first <paramref name="skip"/> bytes come before channel 0.</summary>
        protected void Begin(int length, int skip)
        {
            InFrame = true;
            Line.Binary = true;
            Remaining = length;
            _length = length;
            _skip = skip;
            _kept = 0;
        }

        /// <summary>Consumes payload, with the result of <see cref="Protocol.Take"/>.</summary>
        protected int Collect(byte[] data, int count)
        {
            if (count == 0)
            {
                return -1;
            }

            byte[] slots = Controller.Chain.Slots;
            int used = count < Remaining ? count : Remaining;
            int skipped = used < _skip ? used : _skip;
            int kept = used - skipped < slots.Length - _kept ? used - skipped : slots.Length - _kept;
            if (kept > 0)
            {
                Array.Copy(data, skipped, slots, _kept, kept);
            }

            _skip -= skipped;
            _kept += kept;
            Remaining -= used;
            return used;
        }

        protected void Show()
        {
            Line.Strikes = 0;

            // These senders wait for nothing. Skipping catches up before the ring overflows and splices two frames.
            if (_port.Backlog > _slack + _length)
            {
                Controller.FramesDropped++;
                return;
            }

            Controller.Chain.ShowSlots(_kept);
            Controller.FramesShown++;
        }
    }
}
