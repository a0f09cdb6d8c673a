using System.Text.Json.Nodes;

namespace LedChain.Tests.Cli;

/// <summary>How a run of the tool ended.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Succeeded()
    {
        Assert.AreEqual(0, Status, Error);
        return this;
    }

    public Outcome Failed(string cause)
    {
        Assert.AreNotEqual(0, Status, Output);
        Assert.Contains(cause, Error);
        Assert.DoesNotContain("Exception", Error);
        return this;
    }
}
