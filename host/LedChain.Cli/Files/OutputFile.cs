namespace LedChain.Cli.Files;

/// <summary>A file that is written beside its path and moved there whole. Without <see cref="Commit"/> the path stays as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _target = "";
    private readonly string? _draft;
    private readonly StreamWriter _writer;

    public OutputFile(string path)
    {
        try
        {
            var file = new FileInfo(path);
            FileInfo target = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
            if (Path.Exists(path))
            {
                // A move would replace a read-only file without asking.
                var existing = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);

                // A device or a pipe must not be replaced. Like an empty file, it has nothing to lose.
                if (!existing.CanSeek || existing.Length == 0)
                {
                    _writer = new StreamWriter(existing);
                    return;
                }

                existing.Dispose();
            }

            _target = target.FullName;
            _draft = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}");
            _writer = new StreamWriter(_draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "it is a folder." : error switch
            {
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission is denied.",
                _ => error.Message,
            };
            throw new FailureException($"Cannot write '{path}': {cause}", error);
        }
    }

    public TextWriter Writer => _writer;

    /// <summary>Gives null for <c>-</c>, which stands for standard output.</summary>
    public static OutputFile? UnlessDash(string path) => path == "-" ? null : new OutputFile(path);

    public void Commit()
    {
        _writer.Dispose();
        if (_draft is not null)
        {
            File.Move(_draft, _target, overwrite: true);
        }
    }

    public void Dispose()
    {
        // Closing the stream and not the writer discards what is still buffered.
        _writer.BaseStream.Dispose();
        if (_draft is not null)
        {
            File.Delete(_draft);
        }
    }
}
