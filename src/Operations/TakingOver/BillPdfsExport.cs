using System.IO.Compression;
using Rep.Formats.Tables;
using Rep.Operations.Billing;
using Rep.Operations.Exports;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>
/// Every bill as it was sent, in a zip, under the names that the book's past bills give.
/// Drawing them takes far longer than the tables do.
/// </summary>
internal sealed class BillPdfsExport : Exports.Export
{
    public static string NameOf(string bill) => PastPdfs.NameOf($"{Uri.EscapeDataString(bill)}.pdf");

    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(async () =>
        {
            using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (name, hash) in await reader.AllPastPdfs())
            {
                await using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                await reader.CopyFile(hash, entry);
            }

            for (var after = ""; await reader.BillNumbersAfter(after) is [_, ..] page; after = page[^1])
            {
                foreach (
                    var (number, pdf) in (await IssuedBills.Load(reader, page))
                        .Where(BookPage.HasPeriod)
                        .AsParallel()
                        .AsOrdered()
                        .Select(bill => (bill.Row.Number, BillPaper.Pdf(bill)))
                        .ToList()
                )
                {
                    await using var entry = zip.CreateEntry(NameOf(number), CompressionLevel.NoCompression).Open();
                    await entry.WriteAsync(pdf);
                }
            }
        });
}
