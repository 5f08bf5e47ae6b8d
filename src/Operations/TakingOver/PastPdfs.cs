using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>The old system's bills as they were sent. Each is found by the name that a past bill gives it.</summary>
public sealed class PastPdfs : FileImporter
{
    public override string Name => "PDFs of past bills";

    public override Permission[] Needs => [Permission.Rebill];

    // The same bytes may come under several names.
    public override bool FindsDuplicates => true;

    public static string NameOf(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..].ToLowerInvariant();

    /// <summary>Null if the bill has none.</summary>
    public static async Task<byte[]?> Of(Reader reader, string bill)
    {
        if (await reader.HashOfPastBillPdf(bill) is not { } hash)
            return null;
        using var bytes = new MemoryStream();
        await reader.CopyFile(hash, bytes);
        return bytes.ToArray();
    }

    public override bool Recognises(InputFile file, byte[] head) => head.AsSpan().StartsWith("%PDF-"u8);

    public override async Task Stage(InputFile file, Staging staging)
    {
        var name = NameOf(file.Name);
        var transaction = staging.Transaction;
        if (await transaction.AccountsOfPastPdf(name) is not [_] and var accounts)
            throw new Refusal(
                accounts is []
                    ? "Rep reads a PDF only as the copy of a past bill, and no past bill has this name in its column pdf."
                    : "Past bills of more than one account name this PDF."
            );
        var hash = (await transaction.HashOfFile(staging.FileId))!;
        staging.Report.Applied++;
        if (await transaction.HashOfPastPdf(name) == hash)
            staging.CountAsDuplicate();
        staging.Write(new PdfRow(name, hash));
    }

    [Table("past_pdfs", Write.Upsert)]
    private sealed record PdfRow(string Name, string Hash) : Row;
}
