namespace LedChain.Cli.Plan;

/// <summary>A chip's electrical figures from its datasheet, in volts, amperes, ohms and watts at 25 °C.</summary>
internal sealed record Ratings
{
    private static readonly Ratings Tlc5922 = new()
    {
        CurrentGain = 40 * 1.24,
        MaxCurrent = 0.080,
        MinResistor = 600,
        SupplyCurrent = current => current <= 0.040 ? 0.025 : 0.065,
        MaxPower = 3.9,
    };

    private static readonly Dictionary<string, Ratings> ByChip = new()
    {
        ["tlc5945"] = Tlc5922 with
        {
            CurrentGain = 31.5 * 1.24,
            MinCurrent = 0.005,
            MinResistor = 0,
            Note = "Supply current, output headroom and the dissipation limit are borrowed from the TLC5922; check them in SLVS755.",
        },
        ["tlc5922"] = Tlc5922,
        ["tlc5921"] = new()
        {
            CurrentGain = 38 * 1.3,
            MinCurrent = 0.001,
            MaxCurrent = 0.080,
            MinVcc = 4.5,
            Headroom = current => current <= 0.040 ? 0.6 : 1,
            SupplyCurrent = current => current <= 0.040 ? 0.020 : 0.050,
            MaxPower = 3.9,
        },
        ["tlc5925"] = new()
        {
            CurrentGain = 18 * 1.21,
            MinCurrent = 0.003,
            MaxCurrent = 0.045,
            InputHigh = vcc => 0.7 * vcc,
            Headroom = current => current <= 0.013 ? 0.6 : current <= 0.026 ? 0.8 : 1,
            SupplyCurrent = _ => 0.016,
            MaxPower = 1.1,
            Note = "The dissipation limit is for the PW package; DBQ takes 1.6 W and DW 2.2 W.",
        },
        ["tlc6c5912"] = new()
        {
            MaxCurrent = 0.050,
            MaxLedSupply = 40,
            InputHigh = _ => 2.4,
            SwitchResistance = vcc => vcc >= 5 ? 8.9 : 10.6,
            SupplyCurrent = _ => 0.0003,
            MaxPower = (125 - 25) / 114.8,
            Note = "The 50 mA rating is for a 5 V supply; at 3.3 V the datasheet's example uses 30 mA.",
        },
    };

    /// <summary>Output current times reference resistor, or 0 for a chip that only switches.</summary>
    public double CurrentGain { get; init; }

    public double MinCurrent { get; init; }

    public double MaxCurrent { get; init; }

    public double MinResistor { get; init; }

    public double MinVcc { get; init; } = 3;

    public double MaxVcc { get; init; } = 5.5;

    public double MaxLedSupply { get; init; } = 17;

    public double MaxPower { get; init; }

    public string? Note { get; init; }

    /// <summary>The lowest voltage that counts as high, from the supply.</summary>
    public Func<double, double> InputHigh { get; init; } = vcc => 0.8 * vcc;

    /// <summary>The output voltage that a current sink needs, from its current.</summary>
    public Func<double, double> Headroom { get; init; } = _ => 1;

    /// <summary>The chip's own draw with all outputs on, from the output current.</summary>
    public required Func<double, double> SupplyCurrent { get; init; }

    /// <summary>The resistance of a switch that is on, from the supply.</summary>
    public Func<double, double> SwitchResistance { get; init; } = _ => 0;

    public static Ratings? For(string chip) => ByChip.GetValueOrDefault(chip);
}
