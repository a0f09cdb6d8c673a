namespace LedChain.Cli.Files;

internal static class Frame
{
    /// <summary>Copies the channels from <paramref name="firstChannel"/> on, and 0 for those beyond the frame.</summary>
    public static void Copy(ReadOnlySpan<byte> frame, int firstChannel, Span<byte> values)
    {
        var rest = frame[Math.Min(firstChannel, frame.Length)..];
        values.Clear();
        rest[..Math.Min(rest.Length, values.Length)].CopyTo(values);
    }
}
