using System.Text;
using LedChain.Cli.Files;

namespace LedChain.Tests.Files;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class FileTests
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ledchain");

    protected static int Iterations => Environment.GetEnvironmentVariable("LEDCHAIN_LONG") == "1" ? 100_000 : 500;

    protected string Folder => _folder.FullName;

    [TestCleanup]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    protected static void AssertRefused(string path, string cause, Action action)
    {
        string message = Assert.ThrowsExactly<InvalidDataException>(action).Message;
        Assert.StartsWith($"{path}: ", message);
        Assert.Contains(cause, message);
    }

    protected static void AssertShowRefused(string path, string cause) => AssertRefused(path, cause, () => ShowFile.Open(path).Dispose());

    /// <summary>The values as "1 2 3", or null past the end.</summary>
    private protected static string? Read(IShow show, long frame, int firstChannel, int count)
    {
        byte[] values = [.. Enumerable.Repeat<byte>(0xEE, count)];
        return show.Read(frame, firstChannel, values) ? string.Join(' ', values) : null;
    }

    /// <summary>The whole show as "1 2 3|4 5 6".</summary>
    protected static string Play(string path)
    {
        using var show = ShowFile.Open(path);
        return string.Join('|', Enumerable.Range(0, (int)show.FrameCount!).Select(frame => Read(show, frame, 0, show.Channels)));
    }

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    protected string Save(byte[] content, string name = "input")
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, content);
        return path;
    }
}
