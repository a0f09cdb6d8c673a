namespace LedChain.Simulator.Chips;

/// <summary>The control inputs that a chain shares. A chip ignores those it lacks.</summary>
public enum Pin
{
    /// <summary>XLAT, LE or RCK.</summary>
    Latch,

    /// <summary>BLANK, /OE or /G. High turns the outputs off.</summary>
    Blank,

    /// <summary>MODE. High selects dot correction.</summary>
    Mode,

    /// <summary>/CLR. Low clears the registers.</summary>
    Clear,
}
