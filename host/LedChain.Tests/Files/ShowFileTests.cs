using System.Text;

namespace LedChain.Tests.Files;

[TestClass]
public sealed class ShowFileTests : FileTests
{
    [TestMethod]
    [DataRow("a.csv", "", "the file is empty")]
    [DataRow("a.fseq", "", "the file is empty")]
    [DataRow("a.FSEQ", "1,2,3", "not an FSEQ file")]
    [DataRow("a.fseq", "ESEQ\u0001", "ESEQ effect")]
    [DataRow("a.csv", "PK\u0003\u0004", "Save the sheet as CSV")]
    [DataRow("a.csv", "\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "binary")]
    [DataRow("a.csv", "\0\0\0\0", "binary")]
    public void SaysWhatAFileIsInstead(string name, string content, string cause) =>
        AssertShowRefused(Save(Encoding.Latin1.GetBytes(content), name), cause);

    [TestMethod]
    public void RefusesWhatIsNotAFile()
    {
        AssertShowRefused(Path.Combine(Folder, "missing.csv"), "no such file");
        AssertShowRefused(Folder, "folder");
    }
}
