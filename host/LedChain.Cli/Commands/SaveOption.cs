using System.CommandLine;
using LedChain.Client;

namespace LedChain.Cli.Commands;

/// <summary>Makes a change outlast a reset.</summary>
internal sealed class SaveOption : Option<bool>
{
    public SaveOption()
        : base("--save") => Description = "Also store the settings on the board";

    /// <summary>Makes a change and stores it if asked. A board that cannot store it is left as it was.</summary>
    public void Apply(ParseResult line, Connection connection, Action change)
    {
        LedBoard board = connection.Board;
        bool saved = line.GetValue(this);
        if (saved && board.Info.Values["storage"] == "no")
        {
            throw new FailureException("This board has no storage, so nothing was changed. Leave out --save.");
        }

        change();
        if (saved)
        {
            board.Save();
        }

        connection.Report.Print(new { Applied = true, saved }, [saved ? "applied and saved" : "applied until the board resets"]);
    }
}
