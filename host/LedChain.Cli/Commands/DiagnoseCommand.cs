using System.CommandLine;
using LedChain.Client;

namespace LedChain.Cli.Commands;

internal static class DiagnoseCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new BoardVerb(
            terminal, "diagnose", "Name open LEDs and overheated chips. Every LED lights for a moment.", "diagnose", "diagnose --port sim --open-led 5 --json");
        command.SetAction(line => command.Connect(line, connection =>
        {
            Diagnosis found = connection.Board.Diagnose();
            connection.Report.Print(found, Lines(found));
            if (found.CannotTell is not null)
            {
                throw new FailureException($"cannot tell: {found.CannotTell}");
            }
        }));
        return command;
    }

    private static IEnumerable<string> Lines(Diagnosis found) =>
        found.OverheatedChips.Select(chip => $"overheated chip {chip}")
            .Concat(found.ThermalShutdown ? ["overheated chain: a chip is in thermal shutdown, which only a power cycle ends"] : [])
            .Concat(found.OpenChannels.Select(channel => $"open {channel}"))
            .Concat(found.AllGood ? ["no faults"] : []);
}
