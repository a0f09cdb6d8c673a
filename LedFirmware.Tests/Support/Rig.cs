using nanoFramework.TestFramework;

namespace LedFirmware.Tests
{
    /// <summary>The whole firmware on a fake board. The lines or packets of an answer are joined by '|'.</summary>
    internal sealed class Rig
    {
        public readonly FakeBoard Board;
        public readonly FakeWires Wires;

        private readonly Firmware _firmware;

        public Rig(params string[] commands)
            : this(new FakeBoard(), commands)
        {
        }

        public Rig(FakeBoard board, params string[] commands)
        {
            Board = board;
            Wires = board.Wires;
            _firmware = new Firmware(board);
            foreach (string command in commands)
            {
                Do(command);
                Wires.TakeEvents();
            }
        }

        /// <summary>Starts another board on the same storage.</summary>
        public Rig Reboot() => new Rig(new FakeBoard { Storage = Board.Storage });

        /// <summary>Lets the firmware work through the bytes, which takes milliseconds and so is no pause of the line.</summary>
        public byte[] Send(byte[] bytes)
        {
            Board.Host.Feed(bytes);
            while (Board.Host.Backlog > 0)
            {
                _firmware.Poll();
            }

            for (int pass = 0; pass < 8 + bytes.Length && pass < 100; pass++)
            {
                _firmware.Poll();
            }

            return Board.Host.TakeOutput();
        }

        public string Send(string hex) => Hex.Of(Send(Hex.Bytes(hex)));

        public void SendInTwo(string hex, int cut)
        {
            byte[] bytes = Hex.Bytes(hex);
            Send(Hex.Slice(bytes, 0, cut));
            Send(Hex.Slice(bytes, cut, bytes.Length));
        }

        /// <summary>Sends packets and describes those that come back.</summary>
        public string Ask(string hex) => Packets.Describe(Send(Hex.Bytes(hex)), true);

        public string Type(string text) => Lines(Send(Hex.Bytes(Hex.Ascii(text))));

        public string Run(string command) => Type(command + "\n");

        public void Do(string command) => Assert.AreEqual("ok", Run(command), command);

        /// <summary>Runs a command that must be refused with no pin moving, and returns the cause.</summary>
        public string Refusal(string command)
        {
            Wires.TakeEvents();
            string answer = Run(command);
            Assert.StartsWith("error: ", answer, command);
            Assert.AreEqual("", Wires.TakeEvents(), command);
            return answer.Substring(7);
        }

        /// <summary>Reads a line of <c>info</c>. It asks by packet, which is heard at any time, and then frees the line.</summary>
        public string Info(string key)
        {
            string info = "|" + Ask(Packets.Command("info"));
            Ask(Packets.Close());
            Assert.Contains("|" + key + " ", info);
            int start = info.IndexOf("|" + key + " ") + key.Length + 2;
            return info.Substring(start, info.IndexOf('|', start) - start);
        }

        /// <summary>Leaves the line quiet, and returns what the console said meanwhile.</summary>
        public string Wait(int milliseconds)
        {
            for (long end = Board.Time.Now + (milliseconds * 1000L); Board.Time.Now < end; Board.Time.Now += 1000)
            {
                _firmware.Poll();
            }

            return Lines(Board.Host.TakeOutput());
        }

        public static string Lines(byte[] bytes)
        {
            string lines = "";
            int start = 0;
            for (int i = 1; i < bytes.Length; i++)
            {
                if (bytes[i - 1] == '\r' && bytes[i] == '\n')
                {
                    lines += (start == 0 ? "" : "|") + Hex.Text(bytes, start, i - 1);
                    start = i + 1;
                }
            }

            Assert.AreEqual("", Hex.Of(bytes, start, bytes.Length), "after the last CR LF");
            return lines;
        }
    }
}
