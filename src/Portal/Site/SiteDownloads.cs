using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Formats.Usage;
using Rep.Operations.Billing;
using Rep.Operations.Catalogue;
using Rep.Operations.Customers;
using Rep.Operations.Prepay;
using Rep.Storage.Customers;

namespace Rep.Portal.Site;

internal sealed class SiteDownloads(
    Database database,
    BookClock clock,
    OwnBills ownBills,
    OwnUsage ownUsage,
    Shop shop,
    Labels labels,
    CatalogueStore catalogues,
    UsageSummaries summaries
) : PortalPart
{
    private const string Pdf = "application/pdf";

    public static string Letter(string id) => Links.To("/my/letter", ("id", id));

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/shop/facts-label", async (string product, string tdsp, string? @class, string? lang) =>
        {
            var offers = await shop.OffersIn(tdsp, Words.Meaning<CustomerClass>(@class ?? "") ?? default);
            return Results.File(await labels.Pdf(offers.Label(product), LanguageOf(lang)), Pdf);
        });
        routes.MapGet("/labels/{version}/{lang}.pdf", (HttpContext http, string version, string lang) =>
            IfFound(http, async () => Results.File(await labels.Pdf(version, LanguageOf(lang)), Pdf))
        );
        routes.MapGet("/documents/{name}/{lang}.pdf", (HttpContext http, string name, string lang, string product) =>
            IfFound(http, async () =>
                Results.File(
                    PublicDocuments.Pdf(
                        name,
                        product,
                        LanguageOf(lang),
                        await catalogues.Current(),
                        await clock.Today()
                    ),
                    Pdf
                )
            )
        );
        routes.MapGet("/my/summary.pdf", (HttpRequest request) =>
            Own(request.HttpContext, async account => Results.File(await summaries.Pdf(account), Pdf))
        );
        routes.MapGet("/my/bills/{number}", (HttpContext http, string number) =>
            Own(http, async account =>
                Results.File(await ownBills.Pdf(account, new BillNumber(Links.Key(number))), Pdf)
            )
        );
        routes.MapGet("/my/bills/{number}/lines.xlsx", (HttpContext http, string number) =>
            Own(http, async account =>
                Results.File(
                    BillSheet.Of(await ownBills.Bill(account, new BillNumber(Links.Key(number)))),
                    BillSheet.MediaType,
                    "bill.xlsx"
                )
            )
        );
        routes.MapGet("/my/letter", (HttpContext http, string id) =>
            Own(http, async account => Results.File(await ownBills.Letter(account, id), Pdf))
        );
        routes.MapGet("/my/usage.csv", (HttpContext http, string esiid, string? by) => Own(http, async account =>
            {
                using var csv = new MemoryStream();
                var (premise, readings) = await Readings(account, esiid, by);
                string Local(Instant instant) =>
                    NodaTime.Text.OffsetDateTimePattern.Rfc3339.Format(
                        instant.InZone(premise.Rules.Zone).ToOffsetDateTime()
                    );
                TableWriter.Write(
                    csv,
                    TableFormat.Csv,
                    ["esiid", "start", "end", premise.Commodity.Unit().ToLowerInvariant()],
                    readings.Select(r => new object[] { esiid, Local(r.Start), Local(r.End), r.Quantity })
                );
                return Results.File(csv.ToArray(), "text/csv", "usage.csv");
            }));
        routes.MapGet("/my/usage.xml", (HttpContext http, string esiid, string? by) => Own(http, async account =>
            {
                var (premise, readings) = await Readings(account, esiid, by);
                var days = readings
                    .GroupBy(r => r.Day)
                    .Select(day => day.Select(r => (r.Start, r.End, r.Quantity)).ToArray());
                return Results.File(
                    GreenButton.Write(esiid, premise.Commodity == Commodity.Gas, premise.Rules.Zone, clock.Now, days),
                    "application/atom+xml",
                    "green-button.xml"
                );
            }));
    }

    public static async Task<IResult> SignedIn(HttpContext http, Role role, Func<SiteUser, Task<IResult>> download)
    {
        http.Response.Headers.CacheControl = "no-store";
        return await Sessions.Current(http, role) is { } login
            ? await IfFound(http, () => download(login))
            : Results.LocalRedirect($"{Sessions.HomeOf(role)}/sign-in");
    }

    private static Task<IResult> Own(HttpContext http, Func<AccountNumber, Task<IResult>> download) =>
        SignedIn(http, Role.Customer, login => download(login.Account));

    private static Language LanguageOf(string? code) => code == "es" ? Language.Spanish : Language.English;

    public static async Task<IResult> IfFound(HttpContext http, Func<Task<IResult>> download)
    {
        try
        {
            return await download();
        }
        catch (NotFound missing)
        {
            await Problems.Answer(http, StatusCodes.Status404NotFound, missing.Message);
            return Results.Empty;
        }
    }

    private async Task<(Premise Premise, List<Reading> Readings)> Readings(
        AccountNumber account,
        string esiid,
        string? by
    )
    {
        if (EsiId.From(esiid) is not { } point || !await database.HasServiceAt(account, point))
            throw new NotFound("such service on your account");
        var end = (await clock.Today()).PlusDays(1);
        return (
            await ownUsage.PremiseOf(point),
            await ownUsage.Between(
                account,
                point,
                Words.Meaning<Resolution>(by ?? "") ?? Resolution.Month,
                end.PlusYears(-2),
                end
            )
        );
    }
}
