using System.Diagnostics;

namespace LedChain.Tests.Outside;

/// <summary>Runs other people's programs.</summary>
internal static class Tool
{
    /// <summary>Skips the test when the program is absent. In CI, which installs it, that is a failure.</summary>
    public static void Require(string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        if (!OperatingSystem.IsLinux() || !folders.Any(folder => File.Exists(Path.Combine(folder, program))))
        {
            Assert.IsNull(Environment.GetEnvironmentVariable("LEDCHAIN_REQUIRE_TOOLS"), $"{program} is not installed");
            Assert.Inconclusive($"This test needs Linux and {program}.");
        }
    }

    public static Process Start(params string[] command) =>
        Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>Returns the standard output of a program that must succeed.</summary>
    public static string Run(params string[] command)
    {
        using Process process = Start(command);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill();
            process.WaitForExit();
        }

        Assert.AreEqual(0, process.ExitCode, $"{command[0]}: {errors.Result}");
        return output.Result;
    }

    public static void WaitUntil(Func<bool> condition, string what) =>
        Assert.IsTrue(SpinWait.SpinUntil(() => condition() || Pause(), TimeSpan.FromMinutes(2)), $"Gave up waiting until {what}.");

    private static bool Pause()
    {
        Thread.Sleep(100);
        return false;
    }
}
