using LedChain.Cli.Files;

namespace LedChain.Tests.Files;

[TestClass]
public sealed class CorrectionFileTests : FileTests
{
    [TestMethod]
    [DataRow("channel,correction\n2,63\n0,5")]
    [DataRow("2,63\n0,5")]
    [DataRow("Stairs, 2024\nDC;CH\n63,0;2\n5,0;0")]
    [DataRow("name,Channel No.,Dot correction (0-63),note\nhall,2,63\nporch,0,5,dim")]
    [DataRow(",channel,value\n0,2,63\n1,0,5")]
    [DataRow("correction\n5\n9\n63")]
    [DataRow("5\t9\t63")]
    public void AppliesValuesToACopy(string text)
    {
        byte[] current = [9, 9, 9];

        Assert.AreEqual("5 9 63", string.Join(' ', CorrectionFile.Read(Save(text), current, 63)));
        Assert.AreEqual("9 9 9", string.Join(' ', current));
    }

    [TestMethod]
    public void ReadsARowPerChip()
    {
        byte[] values = [.. Enumerable.Range(0, 48).Select(i => (byte)i)];
        string path = Save(string.Join('\n', values.Chunk(16).Select(chip => string.Join(',', chip))));

        CollectionAssert.AreEqual(values, CorrectionFile.Read(path, new byte[48], 63));
    }

    [TestMethod]
    public void ReadsWhatItWrites()
    {
        byte[] values = [127, 0];
        using var writer = new StringWriter { NewLine = "\n" };
        CorrectionFile.Write(writer, values);

        Assert.AreEqual("channel,correction\n0,127\n1,0\n", writer.ToString());
        CollectionAssert.AreEqual(values, CorrectionFile.Read(Save(writer.ToString()), new byte[2], 127));
    }

    [TestMethod]
    [DataRow("ch,dc\n6,1", "line 2: \"6\" in column 1 is out of range. Give a channel from 0 to 5")]
    [DataRow("ch,dc\n0,64", "line 2: \"64\" in column 2 is out of range")]
    [DataRow("ch,dc\n0,1.5", "not a whole number")]
    [DataRow("ch,dc\n0,1,5", "has 3 column(s)")]
    [DataRow("ch,dc\n0", "line 2: column 2 is empty")]
    [DataRow("ch,dc\nx,y\n0,1", "line 2: \"x\"")]
    [DataRow("ch,dc\n1,1\n1,2", "line 3: \"1\" in column 1 repeats the channel of line 2")]
    [DataRow("ch,dc\n", "not followed by any values")]
    [DataRow("ch,dc,value\n0,1,2", "means the same as column 2")]
    [DataRow("a,b\n0,1", "does not name both")]
    [DataRow("channel\n0\n1\n2\n3\n4\n5", "does not name both")]
    [DataRow("O,5\n1,6", "line 1: \"O\"")]
    [DataRow("0,1\n2,3\n4,5", "two columns without a header are ambiguous")]
    [DataRow("1,2,3\n4,5,6", "rows of 3 values are ambiguous")]
    [DataRow("1,2,3,4,5", "has 5 value(s) but the chain has 6")]
    [DataRow("1,2,3,4,5,6,7", "has 7 value(s)")]
    public void RefusesAMistake(string text, string cause)
    {
        string path = Save(text);

        AssertRefused(path, cause, () => CorrectionFile.Read(path, new byte[6], 63));
    }

    [TestMethod]
    public void RefusesAChannelThatMayHaveAThousandsSeparator()
    {
        string path = Save("ch;dc\n1.000;5");

        AssertRefused(path, "ambiguous", () => CorrectionFile.Read(path, new byte[1024], 63));
    }
}
