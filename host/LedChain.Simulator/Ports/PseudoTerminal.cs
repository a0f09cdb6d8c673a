using System.Runtime.InteropServices;
using System.Text;

namespace LedChain.Simulator;

/// <summary>A Linux pseudo-terminal behind a symbolic link. Like a real port, it keeps nothing for a client that has left.</summary>
public sealed class PseudoTerminal : IOutsidePort
{
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000; // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC
    private const int Baud115200 = 0x1002;
    private const int FlushInput = 0;
    private const int NoClient = 5; // EIO

    private readonly string _link;
    private int _master = -1;
    private string _device = "";
    private bool _hasClient;

    /// <exception cref="IOException">The link cannot be made, or something other than an old one is in its place.</exception>
    public PseudoTerminal(string link)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new IOException("Pseudo-terminals are offered on Linux only. Use the TCP port.");
        }

        _link = Path.GetFullPath(link);

        // A simulator that was killed leaves its link behind. Anything else there is somebody's own.
        if (Path.Exists(_link) && new FileInfo(_link).LinkTarget?.StartsWith("/dev/pts/", StringComparison.Ordinal) != true)
        {
            throw new IOException($"{link} exists and is not a link to a pseudo-terminal. Choose another path.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(_link)))
        {
            throw new IOException($"Cannot make the link {link}: its folder does not exist.");
        }

        Create();
    }

    public int Read(Span<byte> buffer)
    {
        int count = (int)read(_master, ref MemoryMarshal.GetReference(buffer), buffer.Length);
        bool hadClient = _hasClient;
        _hasClient = count >= 0 || Marshal.GetLastPInvokeError() != NoClient;

        // A client that was killed can leave the device locked, which only a new one mends.
        if (hadClient && !_hasClient && !Flush())
        {
            Create();
        }

        return Math.Max(count, 0);
    }

    public void Write(ReadOnlySpan<byte> data)
    {
        if (_hasClient)
        {
            _ = write(_master, in MemoryMarshal.GetReference(data), data.Length);
        }
    }

    public void Dispose()
    {
        if (new FileInfo(_link).LinkTarget == _device)
        {
            File.Delete(_link);
        }

        _ = close(_master);
        _master = -1;
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc")]
    private static extern int ptsname_r(int descriptor, byte[] name, nint size);

    [DllImport("libc")]
    private static extern int tcgetattr(int descriptor, byte[] termios);

    [DllImport("libc")]
    private static extern int tcsetattr(int descriptor, int when, byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] termios);

    [DllImport("libc")]
    private static extern int cfsetspeed(byte[] termios, int speed);

    [DllImport("libc")]
    private static extern int tcflush(int descriptor, int queue);

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern nint read(int descriptor, ref byte buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int descriptor, in byte buffer, nint count);

    private void Create()
    {
        int master = posix_openpt(OpenFlags);
        byte[] name = new byte[128];
        byte[] termios = new byte[256];
        if (master < 0 || unlockpt(master) != 0 || ptsname_r(master, name, name.Length) != 0 || tcgetattr(master, termios) != 0)
        {
            throw new IOException("The system has no pseudo-terminal to spare.");
        }

        // Raw, or the terminal would echo the board's replies back to it.
        cfmakeraw(termios);
        _ = cfsetspeed(termios, Baud115200);
        _ = tcsetattr(master, 0, termios);
        _ = close(_master);
        _master = master;
        _device = Encoding.ASCII.GetString(name).TrimEnd('\0');
        Flush();
        File.Delete(_link);
        File.CreateSymbolicLink(_link, _device);
    }

    private bool Flush()
    {
        int device = open(Encoding.ASCII.GetBytes(_device + '\0'), OpenFlags);
        return device >= 0 && (tcflush(device, FlushInput) | close(device)) == 0;
    }
}
