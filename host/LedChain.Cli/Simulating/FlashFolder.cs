namespace LedChain.Cli.Simulating;

/// <summary>The simulated board's internal drive, mirrored in a folder.</summary>
internal sealed class FlashFolder
{
    private readonly string _path;
    private readonly Dictionary<string, byte[]> _stored;

    public FlashFolder(string path)
    {
        _path = path;
        try
        {
            Directory.CreateDirectory(path);
            File.Create(Path.Combine(path, Path.GetRandomFileName()), 0, FileOptions.DeleteOnClose).Dispose();
            _stored = Directory.GetFiles(path, "ledchain*.bin").ToDictionary(file => Path.GetFileName(file), File.ReadAllBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FailureException($"'{path}' cannot be the flash folder: {error.Message}", error);
        }

        Files = new(_stored);
    }

    public Dictionary<string, byte[]> Files { get; }

    /// <summary>Writes what the board has changed. The firmware's own format survives a write that is cut short.</summary>
    public void Store()
    {
        foreach ((string name, byte[] contents) in Files)
        {
            if (_stored.GetValueOrDefault(name) != contents)
            {
                File.WriteAllBytes(Path.Combine(_path, name), _stored[name] = contents);
            }
        }
    }
}
