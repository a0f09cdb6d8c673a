using System.IO.Compression;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace LedChain.Cli.Files;

/// <summary>Random access to the stored frames of an FSEQ file, decompressed on the way through a small buffer.</summary>
internal sealed class FseqFrames(string path, FseqHeader header) : IDisposable
{
    // 32 MiB, which covers zstd levels up to 20. The decoder allocates whatever window the data asks for.
    private const int MaxWindowLog = 25;

    private readonly FileStream _file = InputFile.Open(path);
    private readonly byte[] _skipped = new byte[16 * 1024];
    private Stream? _decoder;
    private FseqBlock _block;
    private long _position;

    /// <summary>Reads from <paramref name="offset"/> bytes into a stored frame.</summary>
    public void Read(long frame, long offset, Span<byte> values)
    {
        try
        {
            if (header.Compression == FseqCompression.None)
            {
                _file.Position = header.DataOffset + (frame * header.FrameSize) + offset;
                _file.ReadExactly(values);
                return;
            }

            var decoder = Seek(frame, offset);
            decoder.ReadExactly(values);
            _position += values.Length;

            // Reading past the end of a block also makes the decoder test its checksum.
            if (_position == _block.Frames * header.FrameSize && decoder.ReadByte() >= 0)
            {
                throw new InvalidDataException("its block holds more than the header says");
            }
        }
        catch (Exception e) when (e is IOException or InvalidDataException or ZstdException)
        {
            CloseBlock();
            throw InputFile.Error(path, $"bad FSEQ file: cannot read frame {frame}: {Cause(e)}. Export or copy it again.", e);
        }
    }

    public void Dispose()
    {
        CloseBlock();
        _file.Dispose();
    }

    private static string Cause(Exception e) => e switch
    {
        EndOfStreamException => "there is less data than the header says",
        ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge } =>
            $"its zstd window exceeds {1 << (MaxWindowLog - 20)} MiB, from damage or a compression level above 20",
        ZstdException or { Source: "System.IO.Compression" } => "its compressed block is damaged",
        _ => e.Message.TrimEnd('.'),
    };

    private Stream Seek(long frame, long offset)
    {
        long Target() => ((frame - _block.FirstFrame) * header.FrameSize) + offset;

        if (_decoder is null || frame > _block.LastFrame || Target() < _position)
        {
            CloseBlock();
            _block = header.Blocks.FindLast(block => block.FirstFrame <= frame);
            _position = 0;
            _decoder = OpenBlock();
        }

        while (_position < Target())
        {
            int count = (int)Math.Min(_skipped.Length, Target() - _position);
            _decoder.ReadExactly(_skipped, 0, count);
            _position += count;
        }

        return _decoder;
    }

    private Stream OpenBlock()
    {
        _file.Position = _block.Offset;
        var compressed = new StreamSlice(_file, _block.Length);
        if (header.Compression == FseqCompression.Zlib)
        {
            return new ZLibStream(compressed, CompressionMode.Decompress);
        }

        var zstd = new DecompressionStream(compressed);
        zstd.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, MaxWindowLog);
        return zstd;
    }

    private void CloseBlock()
    {
        _decoder?.Dispose();
        _decoder = null;
    }
}
