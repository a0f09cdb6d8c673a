using LedChain.Client;

namespace LedChain.Cli.Playing;

/// <summary>Shows 8-bit values through gamma, brightness and a budget of current.</summary>
internal sealed class Dimmer
{
    private const int Threshold = 128;

    // Finds the scale to well within one of 4095 steps.
    private const int Halvings = 16;

    private readonly LedBoard _board;
    private readonly ChipKind _chip;
    private readonly double[] _curve;
    private readonly int[] _correction;
    private readonly double[] _light;
    private readonly double _budget;
    private readonly int _masterBrightness;

    /// <summary>Null leaves gamma and brightness (in percent) to the board. The budget is a number of LEDs at full current.</summary>
    public Dimmer(LedBoard board, double? gamma = null, double? brightness = null, double? budget = null)
    {
        BoardSettings settings = board.Settings;
        _board = board;
        _chip = board.Info.Chip;
        _light = new double[board.Info.Channels];
        _budget = budget ?? double.PositiveInfinity;
        _masterBrightness = (int)Math.Round(brightness ?? settings.Brightness);
        _curve = [.. Enumerable.Range(0, 256).Select(value =>
            OnlySwitches ? value / Threshold : Math.Pow(value / 255.0, gamma ?? settings.Gamma) * (brightness ?? 100) / 100)];
        _correction = _chip.CorrectionBits > 0 ? [.. settings.DotCorrection] : [.. _light.Select(_ => 1)];
        foreach (int channel in settings.Unconnected)
        {
            _correction[channel] = 0;
        }
    }

    private bool OnlySwitches => _chip.LightSteps == 1;

    public void Show(byte[] values)
    {
        double load = Render(values, scale: 1);
        if (OnlySwitches)
        {
            ShowAtMaster((int)Math.Min(_masterBrightness, 100 * _budget / load));
            return;
        }

        if (load > _budget)
        {
            // Levels are rounded, so the plain ratio can land over the budget.
            double fits = 0;
            for (int halving = 1; halving <= Halvings; halving++)
            {
                double scale = fits + Math.ScaleB(1, -halving);
                fits = Render(values, scale) <= _budget ? scale : fits;
            }

            Render(values, fits);
        }

        _board.ShowLight(_light);
    }

    /// <summary>Fills the light with whole steps, and returns what they draw in the budget's unit.</summary>
    private double Render(byte[] values, double scale)
    {
        int steps = _chip.LightSteps;
        int full = Math.Max(1, _chip.MaxCorrection);
        long load = 0;
        for (int channel = 0; channel < values.Length; channel++)
        {
            int step = (int)((_curve[values[channel]] * scale * steps) + 0.5);
            _light[channel] = (double)step / steps;

            // A chip that dims by current gets the product as one value, rounded again.
            int product = step * _correction[channel];
            load += _chip.DimsByCurrent ? (product + (full / 2)) / full * full : product;
        }

        return (double)load / (steps * full);
    }

    // Dims before a heavier frame and brightens after a lighter one, so that no moment is over the budget.
    private void ShowAtMaster(int percent)
    {
        BoardSettings settings = _board.Settings;
        if (percent > settings.Brightness)
        {
            _board.ShowLight(_light);
        }

        if (percent != settings.Brightness)
        {
            // Unlike the console's command, this is also right for a board that has just reset.
            _board.Apply(settings with { Brightness = percent });
        }

        _board.ShowLight(_light);
    }
}
