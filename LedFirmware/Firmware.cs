using System;
using LedFirmware.Hardware;
using LedFirmware.Link;

namespace LedFirmware
{
    /// <summary>The firmware's entry point and its one loop.</summary>
    public sealed class Firmware
    {
        /// <summary>The release.</summary>
        public const string Version = "0.1.0";

        /// <summary>The speed of the host port until settings say otherwise.</summary>
        public const int StartBaud = 115200;

        internal readonly Controller Controller;

        // Waking from a sleep takes a 10 ms tick, so the loop polls until the line has been quiet this long.
        private const int IdleMicroseconds = 250_000;
        private const int ChoreMicroseconds = 10_000;

        private readonly IClock _clock;
        private readonly Receiver _receiver;
        private long _choresDue;

        internal Firmware(IBoard board, params string[] defaults)
        {
            _clock = board.Clock;
            Controller = new Controller(board);
            Commands commands = new Commands(Controller);
            if (!Controller.LoadSettings())
            {
                commands.ExecuteDefaults(defaults);
            }

            Controller.Speed.Settle();

            // Last, so that it starts with the inbox of the chain just chosen.
            _receiver = new Receiver(Controller, commands);
        }

        /// <summary>Runs the firmware and never returns.</summary>
        /// <param name="board">The board to run on.</param>
        /// <param name="defaults">Console commands to run at start-up when no settings are stored.</param>
        public static void Run(IBoard board, params string[] defaults)
        {
            Firmware firmware;
            try
            {
                firmware = new Firmware(board, defaults);
            }
            catch (Exception error)
            {
                Halt(board, "error: start-up failed: " + Controller.Describe(error));
                return;
            }

            while (true)
            {
                firmware.Poll();
            }
        }

        /// <summary>One pass of the loop: at most one packet, stream frame or console line.</summary>
        internal void Poll()
        {
            try
            {
                long now = _clock.Read();
                bool busy = _receiver.Poll(now);
                if (now >= _choresDue)
                {
                    _choresDue = now + ChoreMicroseconds;
                    Controller.DoChores(now);
                }

                if (!busy && now - _receiver.QuietSince > IdleMicroseconds)
                {
                    _clock.Sleep(10);
                }
            }
            catch (Exception error)
            {
                _receiver.Reset();
                Controller.Survive(error);
                _clock.Sleep(10);
            }
        }

        // Nothing has enabled the outputs. Whoever connects later gets the reason too.
        private static void Halt(IBoard board, string reason)
        {
            TextReply console = new TextReply(board.Port);
            byte[] input = new byte[256];
            console.Line(reason);
            while (true)
            {
                board.Clock.Sleep(100);
                if (board.Port.Read(input, 0, input.Length) > 0)
                {
                    console.Line(reason);
                }
            }
        }
    }
}
