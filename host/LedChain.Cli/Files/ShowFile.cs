namespace LedChain.Cli.Files;

internal static class ShowFile
{
    /// <summary>Opens an FSEQ or CSV show, told apart by content.</summary>
    public static IShow Open(string path)
    {
        var magic = InputFile.Head(path, 4);
        if (magic.SequenceEqual("PSEQ"u8) || magic.SequenceEqual("FSEQ"u8))
        {
            return new FseqShow(path);
        }

        if (magic.SequenceEqual("ESEQ"u8))
        {
            throw InputFile.Error(path, "this is an ESEQ effect, not a show. Export the whole sequence as FSEQ.");
        }

        return path.EndsWith(".fseq", StringComparison.OrdinalIgnoreCase)
            ? throw InputFile.Error(path, "this is not an FSEQ file: it does not start with \"PSEQ\". Export or copy it again.")
            : new CsvShow(path);
    }
}
