using System.CommandLine;

namespace LedChain.Cli.Commands;

/// <summary>The commands that are one line of the board's console.</summary>
internal static class ConsoleCommands
{
    public static Command Chain(Terminal terminal)
    {
        var chip = new Argument<string>("CHIP") { Description = "The part number" };
        var count = Numbers.Argument("COUNT", "The chips on the chain", 1, 512);
        return Typing(
            new(terminal, "chain", "Tell the board which chips it drives. The LEDs go dark.", "chain tlc5945 2") { chip, count },
            line => $"chain {line.GetValue(chip)} {line.GetValue(count)}");
    }

    public static Command Set(Terminal terminal)
    {
        var channel = Numbers.Argument("CHANNEL", "From 0, at the chip nearest the board", 0, ushort.MaxValue);
        Argument<int> level = Level();
        return Typing(new(terminal, "set", "Set one channel.", "set 3 2048") { channel, level }, line => $"set {line.GetValue(channel)} {line.GetValue(level)}");
    }

    public static Command Fill(Terminal terminal)
    {
        Argument<int> level = Level();
        return Typing(new(terminal, "fill", "Set every channel.", "fill 0") { level }, line => $"fill {line.GetValue(level)}");
    }

    public static Command Send(Terminal terminal)
    {
        var words = new Argument<string[]>("WORDS") { Description = "The command; 'help' lists them", Arity = ArgumentArity.OneOrMore };
        return Typing(
            new(terminal, "send", "Run any command of the board's console.", "send help", "send unconnected 15 on") { words },
            line => string.Join(' ', line.GetRequiredValue(words)));
    }

    public static Command Save(Terminal terminal) =>
        Typing(new(terminal, "save", "Store the board's settings, so that they outlast a reset.", "save"), _ => "save");

    private static Argument<int> Level() => Numbers.Argument("LEVEL", "Up to 4095 on the TLC5945; 0 or 1 on the others", 0, ushort.MaxValue);

    private static BoardVerb Typing(BoardVerb command, Func<ParseResult, string> compose)
    {
        command.SetAction(line =>
        {
            string text = compose(line);
            if (string.IsNullOrWhiteSpace(text) || text.Any(letter => letter is < ' ' or > '~'))
            {
                throw new FailureException("A console command is one line of ASCII text.");
            }

            command.Connect(line, connection =>
            {
                IReadOnlyList<string> lines = connection.Board.Command(text);
                connection.Report.Print(new { lines }, lines);
            });
        });
        return command;
    }
}
