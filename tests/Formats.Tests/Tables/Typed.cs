using System.Text;
using Rep.Formats.Tables;

namespace Rep.Formats.Tests.Tables;

/// <summary>Files for tests: typed in place, or public samples.</summary>
internal static class Typed
{
    public static InputFile File(string text, string name = "in.csv") =>
        InputFile.Of(name, Encoding.UTF8.GetBytes(text));

    public static InputFile Sample(string path) => InputFile.At(Needs.Shared("data/" + path));

    public static void NoFault(InputFault fault) => Assert.Fail(fault.Message);
}
