namespace LedChain.Simulator.Chips;

/// <summary>
/// The latched registers, and how they compare with what the LEDs last showed. All the work is done when a
/// register is loaded, so that the far more frequent BLANK edges only read flags.
/// </summary>
internal sealed class Picture(ChipSpec spec, int channels, Random random)
{
    private byte[]? _shownLevels;
    private byte[]? _shownDotCorrection;
    private bool _shownSinceLoad;
    private bool _differsFromShown = true;
    private bool _unknown = true;

    public Register Levels { get; } = new(channels, spec.LevelBits, random);

    public Register DotCorrection { get; } = new(channels, spec.DotCorrectionBits, random);

    /// <summary>Whether any level is above zero. The power-up contents count as lit.</summary>
    public bool Lit { get; private set; } = true;

    public void Load(Register target, Register source)
    {
        if (_shownSinceLoad)
        {
            Levels.Bytes.CopyTo(_shownLevels ??= new byte[Levels.Bytes.Length]);
            DotCorrection.Bytes.CopyTo(_shownDotCorrection ??= new byte[DotCorrection.Bytes.Length]);
            _shownSinceLoad = false;
        }

        target.CopyFrom(source);
        Lit = !Levels.AllZero;
        _unknown = !Levels.AllKnown || (Lit && !DotCorrection.AllKnown && LightsUnknownDotCorrection());

        // Before the first showing the copies are null, which equals no register.
        _differsFromShown = !Levels.Bytes.SequenceEqual(_shownLevels) || !DotCorrection.Bytes.SequenceEqual(_shownDotCorrection);
    }

    /// <summary>Notes that the LEDs show the registers. Each result is true at most once per load.</summary>
    public (bool Changed, bool Unknown) Show()
    {
        bool first = !_shownSinceLoad;
        _shownSinceLoad = true;
        return (first && _differsFromShown, first && _unknown);
    }

    private bool LightsUnknownDotCorrection() =>
        Enumerable.Range(0, channels).Any(channel => Levels[channel] != 0 && !DotCorrection.IsKnown(channel));
}
