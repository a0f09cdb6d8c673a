using LedChain.Cli.Files;

namespace LedChain.Tests.Files;

[TestClass]
public sealed class RawShowTests : FileTests
{
    [TestMethod]
    public void ReadsForward()
    {
        using var show = new RawShow(new MemoryStream([1, 2, 3, 4, 5, 6]), 2);

        Assert.AreEqual("1 2", Read(show, 0, 0, 2));
        Assert.AreEqual("6 0", Read(show, 2, 1, 2));
        Assert.AreEqual("5", Read(show, 2, 0, 1));
        Assert.IsNull(Read(show, 3, 0, 2));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => Read(show, 0, 0, 2));
    }

    [TestMethod]
    public void RefusesAPartialFrame()
    {
        using var show = new RawShow(new MemoryStream([1, 2, 3, 4, 5]), 3);

        AssertRefused("standard input", "frame 1 ends after 2 of 3 bytes", () => Read(show, 1, 0, 3));
    }
}
