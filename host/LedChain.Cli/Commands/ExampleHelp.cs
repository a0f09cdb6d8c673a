using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace LedChain.Cli.Commands;

/// <summary>The usual help, followed by the command's examples.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        if (parseResult.CommandResult.Command is Verb verb)
        {
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Example:");
            verb.Examples.ToList().ForEach(example => output.WriteLine($"  ledchain {example}"));
        }

        return status;
    }
}
