using LedChain.Cli.Files;

namespace LedChain.Tests.Files;

[TestClass]
public sealed class CsvShowTests : FileTests
{
    [TestMethod]
    [DataRow("0,128,255\n4,5,6")]
    [DataRow("0,128,255\r4,5,6\r")]
    [DataRow("\r\n0;128;255;;\r\n;;;\r\n  \r\n4;5;6\r\n\u001A")]
    [DataRow("0,0\t128,0\t255,0\n4,0\t5,0\t6,0")]
    [DataRow("0,0;127,5;255\n4,4;4,5;6")]
    [DataRow("0.0,\t1.28e+02,\t255\n4,\t5,\t6\t")]
    [DataRow(" \"0\" , \"128,0\", 255 \n4,5,\u00A06")]
    [DataRow("sep=|\n0|128|255\n4|5|6")]
    [DataRow("\"SEP=;\"\nr;g;b\n0;128;255\n4;5;6")]
    [DataRow("Garden, 2024\n\nR1,G1,B1\n0,128,255\n4,5,6")]
    [DataRow("12\" strip; take two\n2024-05-01\n0,128,255\n4,5,6")]
    [DataRow(",My show,\n\"left\nred\",g,b\n0,128,255\n4,5,6")]
    [DataRow("FRAME,0,1,2\n0,0,128,255\n1,4,5,6")]
    [DataRow("Frame no.;Time (s);a;b;c\n1;0:00,0;0;128;255\n2;0:00,5;4;5;6")]
    [DataRow("r,g,time,b\n0,128,0.0,255\n4,5,0.5,6")]
    [DataRow(",r,g,b\n0,0,128,255\n1,4,5,6")]
    [DataRow(",0,1,2\n0,0,128,255\n1,4,5,6")]
    public void ReadsATableAsPeopleSaveIt(string text) => Assert.AreEqual("0 128 255|4 5 6", Play(Save(text)));

    [TestMethod]
    [DataRow("level\n5\n6", "5|6")]
    [DataRow("0,1\n1,0", "0 1|1 0")]
    [DataRow("0.4,0.5,2", "0 1 2")]
    [DataRow("1,2,3\n7,8,9", "1 2 3|7 8 9")]
    [DataRow("timer lamp,b\n7,8", "7 8")]
    public void ReadsEdgeCases(string text, string frames) => Assert.AreEqual(frames, Play(Save(text)));

    [TestMethod]
    [DataRow("1,2x,3\n4,5,6", "line 1: \"2x\" in column 2 is not a number")]
    [DataRow("off,2,3\n4,5,6", "line 1: \"off\"")]
    [DataRow("1O,2O\n4,5", "line 1: \"1O\"")]
    [DataRow("level\n12x\n4", "line 2: \"12x\"")]
    [DataRow("level\n#DIV/0!\n4", "line 2: \"#DIV/0!\"")]
    [DataRow("NaN,NaN\n4,5", "line 1: \"NaN\"")]
    [DataRow("1 2 3\n4,5,6", "line 1: \"1 2 3\"")]
    [DataRow(",7,3\n4,5,6", "line 1: column 1 is empty")]
    [DataRow("frame,a\nx,y\n1,2", "line 2: \"y\"")]
    [DataRow("1,2\r\n\r\n3,256", "line 3: \"256\" in column 2 is out of range")]
    [DataRow("\"a\nb\",c\n1,-1", "line 3: \"-1\"")]
    [DataRow("1,NaN", "is not a number")]
    [DataRow("1,2\n3", "line 2: \"3\" has 1 column(s) but line 1 has 2")]
    [DataRow("1,2\n3,4,5", "line 2: \"3,4,5\" has 3")]
    [DataRow("r,g,b\n1,2,3,4", "line 2: \"1,2,3,4\" has 4")]
    [DataRow("0,1\n0.5,1", "line 2: \"0.5\" in column 1 is ambiguous")]
    [DataRow("1,2\n3,\"4\n5,6\n", "line 2: a quote")]
    [DataRow("frame,time\n0,0", "has no channel")]
    [DataRow("r,g,b\n", "not followed by any values")]
    [DataRow(";;\n\n", "empty")]
    public void RefusesAMistakeAtOpen(string text, string cause) => AssertShowRefused(Save(text), cause);

    [TestMethod]
    [DataRow("\n")]
    [DataRow("\r\n")]
    [DataRow("\r")]
    public void FindsALateMistakeAtOpen(string newline) =>
        AssertShowRefused(Save(string.Concat(Enumerable.Repeat($"1,2,3{newline}", 8999)) + "1,2,x"), "line 9000: \"x\"");

    [TestMethod]
    public void RefusesAnEndlessRow() => AssertShowRefused(Save("1\n" + new string(',', 5_000_000)), "line 2: the row is longer");

    [TestMethod]
    public void ReadsFramesInAnyOrder()
    {
        using var show = ShowFile.Open(Save("a,b\n1,2\n3,4\n5,6\n"));

        Assert.AreEqual((2, 3, null), (show.Channels, show.FrameCount, show.FrameTime));
        Assert.AreEqual("6 0", Read(show, 2, 1, 2));
        Assert.IsNull(Read(show, 3, 0, 2));
        Assert.AreEqual("1", Read(show, 0, 0, 1));
        Assert.AreEqual("0", Read(show, 0, 9, 1));
        Assert.AreEqual("3 4", Read(show, 1, 0, 2));
    }
}
