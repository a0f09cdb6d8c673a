using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LedChain.Cli.Commands;

/// <summary>Prints a command's result as lines, or as one JSON object.</summary>
internal sealed class Report(Terminal terminal, ParseResult line)
{
    private const string OptionName = "--json";

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
    };

    public bool IsJson { get; } = line.GetValue<bool>(OptionName);

    /// <summary>The terminal's screen, unless the output is meant for a program.</summary>
    public Spectre.Console.IAnsiConsole? Screen => IsJson ? null : terminal.Screen;

    public static Option<bool> JsonOption() => new(OptionName) { Description = "Print the result as JSON" };

    public static string ToJson(object result) => JsonSerializer.Serialize(result, Format);

    public void Print(object result, IEnumerable<string> lines) => terminal.Print(IsJson ? [ToJson(result)] : lines);

    /// <summary>Prints a line per property that is not null, in the manner of the board's <c>info</c>.</summary>
    public void Print(object result) =>
        Print(result, JsonSerializer.SerializeToNode(result)!.AsObject()
            .Where(figure => figure.Value is not null)
            .Select(figure => $"{JsonNamingPolicy.KebabCaseLower.ConvertName(figure.Key)} {Text(figure.Value!)}"));

    private static string Text(JsonNode value) => value.GetValueKind() switch
    {
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        _ => value.ToString(),
    };
}
