namespace LedChain.Simulator.Chips;

/// <summary>
/// TLC5922: 16 on/off outputs with 7-bit dot correction. MODE selects one of two separate shift registers,
/// of 16 and 112 bits, and XLAT's rising edge latches it.
/// </summary>
internal sealed class Tlc5922Model(int chips, int seed) : ChainModel(Spec, chips, seed)
{
    private static readonly ChipSpec Spec = new()
    {
        Name = "tlc5922",
        DotCorrectionBits = 7,
        LevelLatch = false,
        MaxClockMHz = 30,
        ClockPulseNs = 16,
        DataSetupNs = 10,
        DataHoldNs = 10,
        OutputDelayNs = 30,
        LatchPulseNs = 20,
        LatchToClockNs = 10,

        // The datasheet measures both setups to XLAT's fall. They are applied to the rise, which takes the data.
        ClockRiseToLatchNs = 10,
        ModeMarginNs = 10,
    };

    private protected override void Latch(long time)
    {
        if (OutputsEnabled && !IsHigh(Pin.Mode))
        {
            Log.Add(Rules.LatchOutsideBlank, time, "On/off data was latched with BLANK low");
        }

        base.Latch(time);
    }
}
