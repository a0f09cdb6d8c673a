using System.CommandLine;

namespace LedChain.Cli.Commands;

internal static class PortsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Verb("ports", "List the serial ports, without opening them.", "ports") { Report.JsonOption() };
        command.SetAction(line =>
        {
            IReadOnlyList<string> ports = terminal.PortNames();
            new Report(terminal, line).Print(new { ports }, ports);
            if (ports.Count == 0)
            {
                terminal.Note("no serial port was found");
            }
        });
        return command;
    }
}
