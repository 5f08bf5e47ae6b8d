using Rep.Operations.Accounting;
using Rep.Portal.Access;
using Rep.Storage.Imports;

namespace Rep.Portal.Accounting;

internal sealed class ReportDownloads : PortalPart
{
    /// <summary>The days that were typed. By default they are the last twelve months, or as many as the book has.</summary>
    public static async Task<(LocalDate From, LocalDate To)> Days(Book book, string? from, string? to)
    {
        var typed = new Form(new("From", from), new("To", to));
        var last = typed.OptionalDate("To") ?? await book.Today();
        var began = LocalDate.Min(last, await book.Database.FirstFileDate() ?? last);
        return (
            typed.OptionalDate("From") ?? LocalDate.Max(began, last.PlusMonths(-11)).With(DateAdjusters.StartOfMonth),
            last
        );
    }

    public override void Map(IEndpointRouteBuilder routes, Book book) =>
        routes
            .MapGet(
                "/reports/{name}/table.{extension}",
                async (HttpContext http, string name, string extension, string? from, string? to) =>
                {
                    var (report, days) = (Report.Named(name), await Days(book, from, to));
                    await report.Export(
                        book,
                        await http.Actor(),
                        days.From,
                        days.To,
                        Attachment.Table(http, report.Name, extension),
                        http.Response.Body
                    );
                }
            )
            .RequireAuthorization();
}
