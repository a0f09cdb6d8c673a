using LedFirmware.Hardware;

namespace LedFirmware.Link
{
    /// <summary>Answers a terminal with lines that end in CR LF.</summary>
    internal sealed class TextReply : Reply
    {
        private readonly IHostPort _port;
        private readonly byte[] _line = new byte[256];

        public TextReply(IHostPort port) => _port = port;

        public override void Line(string text)
        {
            int count = Encode(text, _line, 0, _line.Length - 2);
            _line[count] = (byte)'\r';
            _line[count + 1] = (byte)'\n';
            _port.Write(_line, count + 2);
        }

        public override void End(string error) => Line(error == null ? "ok" : "error: " + error);
    }
}
