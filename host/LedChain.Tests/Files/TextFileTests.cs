using System.Text;
using LedChain.Cli.Files;

namespace LedChain.Tests.Files;

[TestClass]
public sealed class TextFileTests : FileTests
{
    [TestMethod]
    [DataRow("utf-8", false)]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16BE", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("utf-32", true)]
    [DataRow("utf-32BE", true)]
    [DataRow("latin1", false)]
    public void Decodes(string name, bool byteOrderMark)
    {
        const string Text = "Küche\r\n1;2\r\n";
        var encoding = Encoding.GetEncoding(name);
        using var reader = TextFile.Open(Save([.. byteOrderMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]));

        Assert.AreEqual(Text, reader.ReadToEnd());
    }
}
