using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

internal static class PastLineRow
{
    private const int MaxText = 200;

    public static PastLine Read(TableRow row)
    {
        string Text(string column) =>
            row.OptionalText(column) is not { } text ? ""
            : text.Length > MaxText ? throw row.Fault(column, $"It has at most {MaxText} characters.")
            : text.Replace('\t', ' ').Replace('\n', ' ');
        return new(
            Text("kind"),
            Text("code"),
            Text("label"),
            row.OptionalNumber("quantity"),
            row.OptionalRate("price"),
            row.Amount("amount")
        );
    }
}
