using System;

namespace LedFirmware.Link
{
    /// <summary>Gathers typed characters into a line and runs it.</summary>
    internal sealed class ConsoleReader
    {
        public const int MaxLine = 120;

        /// <summary>The characters gathered. Past <see cref="MaxLine"/>, the line has been refused already.</summary>
        public int Length;

        private const byte CtrlC = 0x03;
        private const byte Escape = 0x1B;
        private const byte Delete = 0x7F;

        private readonly Controller _controller;
        private readonly Commands _commands;
        private readonly TextReply _reply;
        private readonly byte[] _line = new byte[MaxLine];

        public ConsoleReader(Controller controller, Commands commands)
        {
            _controller = controller;
            _commands = commands;
            _reply = new TextReply(controller.Board.Port);
        }

        public static bool IsText(byte value) =>
            value >= ' ' ? value <= Delete : value is (byte)'\r' or (byte)'\n' or (byte)'\t' or (byte)'\b' or Escape or CtrlC;

        /// <summary>Makes lower-case words of the bytes. Anything unprintable becomes '?', which no command accepts.</summary>
        public static string Decode(byte[] data, int offset, int count)
        {
            if (count > MaxLine)
            {
                throw new RefusedException(TooLong());
            }

            char[] text = new char[count];
            for (int i = 0; i < count; i++)
            {
                int value = data[offset + i];
                text[i] = value == '\t' || value == '\r' || value == '\n' ? ' ' : value < ' ' || value > '~' ? '?' : (char)value;
            }

            return count == 0 ? "" : new string(text).ToLower();
        }

        /// <summary>Returns true when the byte ended a line.</summary>
        public bool Add(byte value)
        {
            if (value == '\r' || value == '\n')
            {
                int length = Length;
                Length = 0;
                if (length <= MaxLine)
                {
                    Run(Decode(_line, 0, length));
                }

                return true;
            }

            if (value == CtrlC)
            {
                Length = 0;
            }
            else if (value == '\b' || value == Delete)
            {
                Length -= Length > 0 && Length <= MaxLine ? 1 : 0;
            }
            else if (Length < MaxLine)
            {
                _line[Length++] = value;
            }
            else if (Length == MaxLine)
            {
                Length++;
                _reply.End(TooLong());
            }

            return false;
        }

        /// <summary>Starts afresh after binary input, and says so if that input was nothing known.</summary>
        public void Restart(bool afterNoise)
        {
            Length = 0;
            if (afterNoise)
            {
                _reply.End("ignored input that was not ASCII text; the port runs at " + _controller.Speed.Current + " baud, 8N1");
            }
        }

        private static string TooLong() => "line length is over the limit of " + MaxLine + " characters";

        private void Run(string line)
        {
            // A blank line gets no answer, so that CR LF gets one.
            if (line.Trim().Length == 0)
            {
                return;
            }

            string failure = null;
            try
            {
                _commands.Execute(line, _reply);
            }
            catch (Exception error)
            {
                failure = _commands.Explain(error);
            }

            _reply.End(failure);
            _controller.Speed.Settle();
        }
    }
}
