using System.CommandLine;
using LedChain.Cli;
using LedChain.Cli.Commands;

namespace LedChain.Tests.Cli;

[TestClass]
public sealed class UsageTests : ToolTests
{
    [TestMethod]
    public void EveryCommandHasHelpWithAnExampleThatParses()
    {
        Command root = Tool.Create(new Terminal(TextWriter.Null, TextWriter.Null, () => Input, () => Ports, Stop));
        Check(root, "");

        void Check(Command command, string name)
        {
            Assert.Contains($"  ledchain{name}", Run($"{name} --help").Succeeded().Output.Split("Example:")[1]);
            foreach (string example in (command as Verb)?.Examples ?? [])
            {
                Assert.IsEmpty(root.Parse(example).Errors, example);
            }

            command.Subcommands.ToList().ForEach(child => Check(child, $"{name} {child.Name}"));
        }
    }

    [TestMethod]
    public void NoArgumentsGiveHelp() => Assert.Contains("diagnose", Run("").Succeeded().Output);

    [TestMethod]
    [DataRow("frobnicate", "frobnicate")]
    [DataRow("set 3 --port sim", "ledchain set --help")]
    [DataRow("set -1 5 --port sim", "CHANNEL takes a whole number from 0")]
    [DataRow("chain tlc5945 513 --port sim", "from 1 to 512, not '513'")]
    [DataRow("play x --port sim --gamma 2,2", "--gamma takes a number from 0.1 to 5, not '2,2'")]
    [DataRow("plan --vcc 3,3", "--vcc takes a number from 0.001 to 1000000, not '3,3'")]
    [DataRow("play x --port sim --fps NaN", "not 'NaN'")]
    [DataRow("play x --port sim --count", "--count")]
    [DataRow("info --port sim --baud 1 --baud 2", "--baud")]
    [DataRow("info --port sim --open-led x", "'x'")]
    public void BadUsageIsExplainedOnStandardError(string line, string cause)
    {
        Outcome outcome = Run(line).Failed(cause);
        Assert.AreEqual((Tool.Misused, ""), (outcome.Status, outcome.Output));
    }

    [TestMethod]
    [DataRow("info --port {none} --chips 2", "--chips describes a simulated board")]
    [DataRow("info --gate", "--gate describes a simulated board")]
    [DataRow("info --port sim --chip tlc9999", "tlc6c5912")]
    [DataRow("info --port sim --board uno", "stm32f769")]
    [DataRow("info --port sim --open-led 16", "--open-led 16 is not on the chain, which has 0 to 15")]
    [DataRow("info --port sim --overheat 1", "--overheat 1 is not on the chain")]
    [DataRow("info --port sim --fault cut", "sclk-missing")]
    [DataRow("info --port sim --fault sin-low --fault sout-low", "only one")]
    [DataRow("info --port sim --vcd-gsclk 10", "needs --vcd")]
    [DataRow("info --port tcp://127.0.0.1", "tcp://HOST:PORT")]
    [DataRow("send é --port {none}", "ASCII")]
    [DataRow("play {missing} --port {none}", "no such file")]
    [DataRow("dc load {missing} --port {none}", "no such file")]
    [DataRow("config import {missing} --port {none}", "no such file")]
    [DataRow("config export {no/file} --port {none}", "its folder does not exist")]
    [DataRow("play - --port {none} --loop", "cannot be looped")]
    [DataRow("play x --port {none} --channels 3", "for standard input")]
    [DataRow("play x --port {none} --max-current 100", "--led-current")]
    public void BadInputIsRefusedBeforeThePortIsTried(string line, string cause) => Run(line).Failed(cause);

    [TestMethod]
    public void PlanPrintsTextOrJson()
    {
        // 18 x 1.21 V / 840 ohms
        Assert.Contains("25.9 mA an LED", Run("plan --chip tlc5925 --resistor 840").Succeeded().Output);
        Assert.AreEqual(25.93, (double)Run("plan --chip tlc5925 --resistor 840 --json").Succeeded().Json["power"]!["milliamperes"]!, 0.01);
    }

    [TestMethod]
    public void PortsListsThem()
    {
        Ports = ["first", "second"];
        CollectionAssert.AreEqual(Ports.ToArray(), Run("ports").Succeeded().Lines);
        Assert.AreEqual("second", (string?)Run("ports --json").Json["ports"]![1]);
    }

    [TestMethod]
    public void WithoutPortTheOnlyOneIsUsed()
    {
        Run("info").Failed("no serial port");
        Ports = [PathOf("a"), PathOf("b")];
        Run("info").Failed($"--port: {PathOf("a")}, {PathOf("b")}");

        using var board = new HostedBoard();
        Ports = [board.Address];
        Assert.Contains("chips 1", Run("info").Succeeded().Lines);
    }
}
