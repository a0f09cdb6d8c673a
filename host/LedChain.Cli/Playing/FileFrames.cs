using LedChain.Cli.Files;

namespace LedChain.Cli.Playing;

/// <summary>A cut of a file, once or without end.</summary>
internal sealed class FileFrames : IFrames
{
    private readonly IShow _show;
    private readonly Cut _cut;
    private readonly long _length;
    private readonly long _last;

    public FileFrames(IShow show, Cut cut, bool loop)
    {
        cut.Check(show);
        _show = show;
        _cut = cut;
        _length = Math.Min(show.FrameCount!.Value - cut.Start, cut.Count ?? long.MaxValue);
        _last = loop ? long.MaxValue : _length - 1;
    }

    public long? Length => _length;

    public bool? Await(long frame) => frame <= _last;

    public long Read(long due, byte[] values)
    {
        long frame = Math.Min(due, _last);
        _show.Read(_cut.Start + (frame % _length), _cut.FirstChannel, values);
        return frame;
    }
}
