using System.IO.Compression;
using LedChain.Cli.Files;
using ZstdSharp;

namespace LedChain.Tests.Files;

/// <summary>Writes FSEQ files.</summary>
internal sealed record FseqBuilder(FseqCompression Compression = FseqCompression.None)
{
    public int Version { get; init; } = 2;

    public int FrameSize { get; init; } = 6;

    public int Frames { get; init; } = 10;

    public int FramesPerBlock { get; init; } = 4;

    public (int First, int Count)[] Ranges { get; init; } = [];

    public static byte Value(long frame, int index) => (byte)((frame * 7) + (frame >> 8) + index + 1);

    public byte[] Build()
    {
        byte[] data = [.. Enumerable.Range(0, Frames * FrameSize).Select(i => Value(i / FrameSize, i % FrameSize))];
        byte[][] blocks = Compression == FseqCompression.None ? [] : [.. data.Chunk(FramesPerBlock * FrameSize).Select(Compress)];

        // Each block's entry is followed by an unused one.
        byte[] table =
        [
            .. blocks.SelectMany((block, i) => (byte[])[.. Bytes(i * FramesPerBlock, 4), .. Bytes(block.Length, 4), .. new byte[8]]),
            .. Ranges.SelectMany(range => Bytes(range.First, 3).Concat(Bytes(range.Count, 3))),
        ];
        int entries = blocks.Length * 2;
        byte[] layout = Version == 1
            ? [1, 0, 0, 2, 1, 2, 0, 0]
            : [(byte)((int)Compression | (entries >> 8 << 4)), (byte)entries, (byte)Ranges.Length, .. new byte[9], .. table];
        byte[] variable = [9, 0, .. "sptest\0"u8];
        return
        [
            .. "PSEQ"u8, .. Bytes(20 + layout.Length + variable.Length, 2), 0, (byte)Version, .. Bytes(20 + layout.Length, 2),
            .. Bytes(FrameSize, 4), .. Bytes(Frames, 4), 25, 0, .. layout, .. variable,
            .. Compression == FseqCompression.None ? data : blocks.SelectMany(block => block),
        ];
    }

    public static byte[] Bytes(long value, int count) => [.. Enumerable.Range(0, count).Select(i => (byte)(value >> (8 * i)))];

    private byte[] Compress(byte[] block)
    {
        if (Compression == FseqCompression.Zstd)
        {
            // Two zstd frames, split without regard to the show's frames.
            using var zstd = new Compressor();
            return [.. zstd.Wrap(block.AsSpan(0, block.Length / 3)), .. zstd.Wrap(block.AsSpan(block.Length / 3))];
        }

        var output = new MemoryStream();
        using (var zlib = new ZLibStream(output, CompressionLevel.Optimal))
        {
            zlib.Write(block);
        }

        return output.ToArray();
    }
}
