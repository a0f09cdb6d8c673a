using System.IO.Hashing;
using System.Text;

namespace LedChain.Client;

/// <summary>Settings in the binary form of docs/settings.md.</summary>
internal static class SettingsImage
{
    private const int Version = 1;
    private const int NameSize = 12;

    public static BoardSettings Decode(byte[] image, BoardInfo board)
    {
        using var reader = new BinaryReader(new MemoryStream(image));
        reader.ReadBytes(4);
        int version = reader.ReadUInt16();
        if (version != Version)
        {
            throw new LedChainException($"The board's settings have version {version} and this client reads {Version}. Update the client.");
        }

        reader.ReadBytes(6);
        ChipKind chip = board.FindChip(Encoding.ASCII.GetString(reader.ReadBytes(NameSize)).TrimEnd('\0'));
        var settings = new BoardSettings
        {
            Chip = chip.Name,
            Chips = reader.ReadUInt16(),
            ShiftHertz = reader.ReadInt32(),
            GrayscaleHertz = reader.ReadInt32(),
            Baud = reader.ReadInt32(),
            Gamma = reader.ReadUInt16() / 100.0,
            DmxAddress = reader.ReadUInt16(),
            SilenceSeconds = reader.ReadUInt16(),
            Brightness = reader.ReadByte(),
        };
        int flags = reader.ReadByte();
        int picture = reader.ReadBytes(2)[0];
        int channels = settings.Chips * chip.Channels;
        byte[] correction = reader.ReadBytes(chip.CorrectionBits > 0 ? channels : 0);
        byte[] marks = reader.ReadBytes(WireOrder.Size(channels, 1));
        int bits = picture == 2 ? chip.CorrectionBits : chip.LevelBits;
        return settings with
        {
            SoModeHigh = (flags & 1) != 0,
            LatchGate = (flags & 2) != 0,
            DotCorrection = [.. correction.Select(value => (int)value)],
            Unconnected = [.. Enumerable.Range(0, channels).Where(channel => (marks[channel / 8] >> (channel % 8) & 1) != 0)],
            BootPicture = picture == 0 ? [] : [.. WireOrder.Unpack(reader.ReadBytes(WireOrder.Size(channels, bits)), channels, bits).Select(value => (int)value)],
            BootPictureIsCurrents = picture == 2,
        };
    }

    /// <summary>Refuses what the image cannot express. The board judges the rest.</summary>
    public static byte[] Encode(BoardSettings settings, BoardInfo board)
    {
        ChipKind chip = board.FindChip(settings.Chip);
        int channels = InRange("chips", settings.Chips, 1, board.MaxChips) * chip.Channels;
        if (chip.CorrectionBits == 0 && (settings.DotCorrection.Count > 0 || settings.BootPictureIsCurrents))
        {
            throw new LedChainException($"{chip.Name} has no dot correction");
        }

        ushort[] correction = settings.DotCorrection.Count > 0
            ? PerChannel("dot correction", settings.DotCorrection, channels, chip.MaxCorrection)
            : [.. Enumerable.Repeat((ushort)chip.MaxCorrection, chip.CorrectionBits > 0 ? channels : 0)];
        byte[] marks = new byte[WireOrder.Size(channels, 1)];
        foreach (int channel in settings.Unconnected)
        {
            marks[InRange("unconnected channel", channel, 0, channels - 1) / 8] |= (byte)(1 << (channel % 8));
        }

        int bits = settings.BootPictureIsCurrents ? chip.CorrectionBits : chip.LevelBits;
        byte[] picture = settings.BootPicture.Count == 0 ? [] : WireOrder.Pack(PerChannel("boot picture", settings.BootPicture, channels, (1 << bits) - 1), bits);
        if (settings.Gamma is not (>= 0.1 and <= 5))
        {
            throw new LedChainException($"gamma {settings.Gamma} is out of range 0.1 to 5");
        }

        var image = new MemoryStream();
        using var writer = new BinaryWriter(image);
        writer.Write("LEDC"u8);
        writer.Write((ushort)Version);
        writer.Write((ushort)(52 + correction.Length + marks.Length + picture.Length));
        writer.Write(0);
        writer.Write(Encoding.ASCII.GetBytes(chip.Name.PadRight(NameSize, '\0')));
        writer.Write((ushort)settings.Chips);
        writer.Write(settings.ShiftHertz);
        writer.Write(settings.GrayscaleHertz);
        writer.Write(settings.Baud);
        writer.Write((ushort)Math.Round(settings.Gamma * 100));
        writer.Write((ushort)InRange("DMX address", settings.DmxAddress, 1, 512));
        writer.Write((ushort)InRange("silence", settings.SilenceSeconds, 0, ushort.MaxValue));
        writer.Write((byte)InRange("brightness", settings.Brightness, 0, 100));
        writer.Write((byte)((settings.SoModeHigh ? 1 : 0) | (settings.LatchGate ? 2 : 0)));
        writer.Write((ushort)(picture.Length == 0 ? 0 : settings.BootPictureIsCurrents ? 2 : 1));
        writer.Write([.. correction.Select(value => (byte)value), .. marks, .. picture]);
        writer.Write(Crc32.HashToUInt32(image.ToArray()));
        return image.ToArray();
    }

    private static int InRange(string name, int value, int min, int max) =>
        value >= min && value <= max ? value : throw new LedChainException($"{name} {value} is out of range {min} to {max}");

    private static ushort[] PerChannel(string name, IReadOnlyList<int> values, int channels, int max) =>
        values.Count == channels
            ? [.. values.Select((value, channel) => (ushort)InRange($"channel {channel}: {name}", value, 0, max))]
            : throw new LedChainException($"{name} has {values.Count} values for {channels} channels");
}
