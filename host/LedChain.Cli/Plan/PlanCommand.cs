using System.CommandLine;
using System.Text.Json;
using LedChain.Cli.Commands;

namespace LedChain.Cli.Plan;

internal static class PlanCommand
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    public static Command Create()
    {
        var defaults = new PlanInput();
        Option<string> chip = WithDefault("--chip", "The chip.", defaults.Chip);
        Option<int> chips = WithDefault("--chips", "The length of the chain.", defaults.Chips);
        Option<string> board = WithDefault("--board", "esp32, esp32s3 or stm32f769.", defaults.Board);
        Option<double> current = WithDefault("--current", "The current wanted in each LED, in mA.", defaults.Milliamperes);
        var resistor = new Option<double?>("--resistor") { Description = "A resistor already chosen, in ohms, in place of --current." };
        Option<double> vcc = WithDefault("--vcc", "The chips' supply, in volts.", defaults.Vcc);
        Option<double> supply = WithDefault("--led-supply", "The LEDs' supply, in volts.", defaults.LedSupply);
        Option<double> forward = WithDefault("--led-forward", "The forward voltage of what is on one output.", defaults.LedForward);
        Option<double> logic = WithDefault("--logic", "The high level at the chips, in volts: 5 after a level shifter.", defaults.Logic);
        Option<int> speed = WithDefault("--speed", "The line's speed, in baud.", defaults.Baud);
        var sclk = new Option<int>("--sclk") { Description = "The shift clock wanted, in Hz." };
        var gsclk = new Option<int>("--gsclk") { Description = "The grayscale clock wanted, in Hz." };
        var gate = new Option<bool>("--gate") { Description = "The latch gate is fitted." };
        var soMode = new Option<bool>("--somode-high") { Description = "The TLC5921's SOMODE is wired high." };
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Verb("plan", "Work out the resistor, heat, clocks and frame rate of a design.", "plan --chip tlc5945 --chips 4 --current 20")
        {
            chip, chips, board, current, resistor, vcc, supply, forward, logic, speed, sclk, gsclk, gate, soMode, json,
        };
        command.SetAction(result =>
        {
            if (result.GetValue(resistor) is not null && result.GetResult(current) is { Implicit: false })
            {
                throw new ArgumentException("Give --current or --resistor, not both.");
            }

            var input = new PlanInput
            {
                Chip = result.GetRequiredValue(chip),
                Chips = result.GetValue(chips),
                Board = result.GetRequiredValue(board),
                Milliamperes = Positive(current, result.GetValue(current)),
                Ohms = result.GetValue(resistor) is { } ohms ? Positive(resistor, ohms) : null,
                Vcc = Positive(vcc, result.GetValue(vcc)),
                LedSupply = Positive(supply, result.GetValue(supply)),
                LedForward = Positive(forward, result.GetValue(forward)),
                Logic = Positive(logic, result.GetValue(logic)),
                Baud = result.GetValue(speed),
                ShiftHertz = result.GetValue(sclk),
                GrayscaleHertz = result.GetValue(gsclk),
                Gate = result.GetValue(gate),
                SoModeHigh = result.GetValue(soMode),
            };
            ChainPlan plan = ChainPlan.For(input);
            IEnumerable<string> lines = result.GetValue(json) ? [JsonSerializer.Serialize(plan, JsonOptions)] : Describe(input, plan);
            lines.ToList().ForEach(result.InvocationConfiguration.Output.WriteLine);
        });
        return command;
    }

    private static Option<T> WithDefault<T>(string name, string description, T value) => new(name) { Description = description, DefaultValueFactory = _ => value };

    private static double Positive(Option option, double value) =>
        value is >= 0.001 and <= 1e6 ? value : throw new ArgumentException($"{option.Name} {value} is out of range 0.001 to 1000000.");

    private static IEnumerable<string> Describe(PlanInput input, ChainPlan plan)
    {
        yield return $"chain        {input.Chips} x {input.Chip} on {input.Board}, {plan.Channels} channels";
        if (plan.Power is { } power)
        {
            string place = power.SeriesResistor ? "in series with each LED" : "from each chip's reference pin to ground";
            yield return input.Ohms is null
                ? $"resistor     {power.ExactOhms:0.#} ohms exactly, {power.Ohms} ohms in E96, {place}"
                : $"resistor     {power.Ohms} ohms, {place}";
            yield return $"current      {power.Milliamperes:0.#} mA an LED, {power.Milliamperes * plan.Channels / 1000:0.##} A with all on";
            yield return $"dissipation  {power.ChipWatts:0.##} W a chip with all on; the limit at 25 C is {power.MaxChipWatts:0.##} W";
        }

        yield return $"shift clock  {plan.ShiftHertz / 1e6:0.###} MHz";
        if (plan.GrayscaleHertz > 0)
        {
            yield return $"gray clock   {plan.GrayscaleHertz / 1e6:0.###} MHz";
        }

        yield return $"refresh      {plan.RefreshHertz} Hz";
        yield return $"frame rate   about {plan.FramesPerSecond:0} full frames a second at {input.Baud} baud, limited by the {plan.LimitedBy}";
        foreach (string remark in plan.Warnings.Select(warning => "warning: " + warning).Concat(plan.Note is null ? [] : ["note: " + plan.Note]))
        {
            yield return remark;
        }
    }
}
