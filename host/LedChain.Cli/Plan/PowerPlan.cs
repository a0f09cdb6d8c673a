namespace LedChain.Cli.Plan;

/// <summary>The resistor, current and heat of one chip with every output fully on.</summary>
internal sealed record PowerPlan(bool SeriesResistor, double ExactOhms, double Ohms, double Milliamperes, double ChipWatts, double MaxChipWatts)
{
    public static PowerPlan For(PlanInput input, Ratings chip, int outputs, List<string> warnings)
    {
        double across = input.LedSupply - input.LedForward;
        if (across <= 0)
        {
            throw new ArgumentException($"An LED supply of {input.LedSupply} V cannot light an LED that needs {input.LedForward} V.");
        }

        bool series = chip.CurrentGain == 0;
        double volts = series ? across : chip.CurrentGain;
        double exact = input.Ohms ?? volts / input.Milliamperes * 1000;
        double ohms = input.Ohms ?? NearestE96(exact);
        double current = volts / (ohms + chip.SwitchResistance(input.Vcc));
        double outputVolts = series ? current * chip.SwitchResistance(input.Vcc) : across;
        double watts = (input.Vcc * chip.SupplyCurrent(current)) + (outputs * outputVolts * current);

        Warn(current > chip.MaxCurrent, $"{current * 1000:0.#} mA is over the limit of {chip.MaxCurrent * 1000:0} mA.");
        Warn(current < chip.MinCurrent, $"{current * 1000:0.##} mA is under the minimum of {chip.MinCurrent * 1000:0} mA.");
        Warn(ohms < chip.MinResistor, $"The reference resistor must not be under {chip.MinResistor} ohms.");
        Warn(input.Vcc < chip.MinVcc || input.Vcc > chip.MaxVcc, $"VCC of {input.Vcc} V is outside {chip.MinVcc} to {chip.MaxVcc} V.");
        Warn(input.LedSupply > chip.MaxLedSupply, $"An LED supply of {input.LedSupply} V is over the limit of {chip.MaxLedSupply} V.");
        Warn(!series && across < chip.Headroom(current), $"The outputs get {across:0.##} V and need {chip.Headroom(current)} V to hold their current. Raise the LED supply.");
        Warn(watts > chip.MaxPower, $"{watts:0.##} W a chip is over the limit of {chip.MaxPower:0.##} W. Lower the LED supply or the current.");
        Warn(input.Logic < chip.InputHigh(input.Vcc), $"{input.Logic} V logic is too low for a chip at {input.Vcc} V, which needs {chip.InputHigh(input.Vcc):0.##} V. Shift the levels.");
        Warn(input.Logic > input.Vcc + 0.3, $"{input.Logic} V logic is above the chip's {input.Vcc} V supply.");
        Warn(input.Vcc > 3.6, $"SOUT swings to {input.Vcc} V. Shift it down to 3.3 V before it reaches the board.");
        return new PowerPlan(series, exact, ohms, current * 1000, watts, chip.MaxPower);

        void Warn(bool passed, string warning) => warnings.AddRange(passed ? [warning] : []);
    }

    /// <summary>The E96 values are 10^(n/96), rounded to three digits.</summary>
    public static double NearestE96(double ohms)
    {
        double scale = Math.Pow(10, Math.Floor(Math.Log10(ohms)) - 2);
        return Math.Round(Enumerable.Range(0, 97).Select(n => Math.Round(100 * Math.Pow(10, n / 96.0)) * scale).MinBy(value => Math.Abs(value - ohms)), 6);
    }
}
