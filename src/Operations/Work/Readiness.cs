using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Payments;
using Rep.Storage.Customers;
using Rep.Storage.Market;

namespace Rep.Operations.Work;

/// <param name="Lack">What is missing and how to supply it, or null.</param>
/// <param name="Meanwhile">What waits, or falls to a person, until then.</param>
public sealed record Requirement(string Topic, string? Lack, string Meanwhile)
{
    public override string ToString() => $"{Lack} {Meanwhile}";
}

/// <summary>What a real book needs in order to run by itself.</summary>
internal sealed class Readiness(
    Database database,
    BookClock clock,
    DataFolder dataFolder,
    Catalog catalogue,
    LocalDate today
)
{
    private const int DaysBetweenBackups = 7;

    private Reader Reader => database;

    private static string? Listed(string lead, IEnumerable<string> names) =>
        names.Distinct().Take(10).ToList() is [_, ..] some ? $"{lead} {string.Join(", ", some)}." : null;

    public async Task<List<Requirement>> All()
    {
        var utilities = await Reader.UtilitiesServed();
        var wires = utilities.Where(each => !each.HasAccounts).Select(each => each.Duns).ToList();
        var bank = catalogue.Settings<BankSettings>();
        return
        [
            new("company", Company(), "Bills and market files go out without them."),
            new(
                "mail",
                SmtpSettings.Lack(catalogue),
                "Every bill and letter is printed, and counts only once someone confirms its posting. Customers cannot get a sign-in link."
            ),
            new("alerts", AlertChannel(), "Alerts are seen only in the portal."),
            new("taxes", catalogue.All<Tax>().Count > 0 ? null : "No taxes are set up.", "Bills carry no tax."),
            new(
                "tariffs",
                Tariffs(wires),
                "Disconnect notices give no figure for fees. With no tariff at all, contracts go without a Facts Label."
            ),
            new(
                "contract documents",
                ContractWording(),
                "The standard wording goes to customers, and no counsel has reviewed it."
            ),
            new("credit bureau", await Bureau(), "An adverse-action notice tells the customer to call for it."),
            new(
                "bank",
                Bank(bank),
                "Debits stay pending, and refunds and remittances unpaid, until someone uploads each NACHA file and confirms it."
            ),
            new(
                "payment files",
                await PaymentFiles(),
                "Nobody is disconnected until someone confirms, each morning, that every payment is in."
            ),
            new(
                "weather",
                Weather(),
                "Nobody is disconnected until someone confirms, each morning, the weather in their county."
            ),
            new("counties", await Counties(), "Nobody there can be disconnected."),
            new(
                "partners",
                Partners(utilities.Select(each => each.Duns).Concat(wires.Count > 0 ? [Ercot.Duns] : [])),
                "Their files stay in the data folder's outbound, and count as sent."
            ),
            new(
                "outage numbers",
                await OutageNumbers(wires),
                "Bills tell those customers to call their utility, with no number."
            ),
            new("keys", await Keys(), "Payments that need it wait."),
            new("backups", await Backups(), "A lost disk would lose the book."),
        ];
    }

    private string? Company()
    {
        var company = catalogue.Company;
        (string Name, string Value)[] fields =
        [
            ("name", company.Name),
            ("duns", company.Duns),
            ("phone", company.Phone),
            ("address", company.Address),
        ];
        return Listed(
            "The set-up's company has no",
            fields.Where(field => field.Value == "").Select(field => field.Name)
        );
    }

    private string? AlertChannel() =>
        catalogue.Settings<AlertSettings>() switch
        {
            { AlertWebhook.Length: > 0 } => null,
            { AlertEmail.Length: > 0 } when SmtpSettings.Lack(catalogue) is null => null,
            _ => "Set alertWebhook, or alertEmail and a mail server.",
        };

    private string? Tariffs(List<string> wires)
    {
        var tariffs = wires.ToDictionary(
            duns => duns,
            duns => DeliveryTariff.InForce(catalogue, duns, CustomerClass.Residential, today)
        );
        return
            catalogue.All<DeliveryTariff>().Count == 0
            && wires.Count == 0
            && !catalogue.All<TradingPartner>().Any(partner => partner.Market == RetailMarket.NewYork)
            ? "No delivery tariffs are set up."
            : Listed(
                "There is no delivery tariff with disconnection fees for",
                wires
                    .Where(duns => tariffs[duns]?.DisconnectionFees is null)
                    .Select(duns => Market.Partners.NameOf(duns, catalogue))
            );
    }

    private string? ContractWording() =>
        Listed(
            "Have counsel review these under Admin, Letters, and save each:",
            from type in new[] { LetterType.TermsOfService, LetterType.YourRights }
            from language in Enum.GetValues<Language>()
            where catalogue.Find<LetterWording>(LetterWording.KeyOf(type, language)) is null
            select $"{type.Phrase()} in {language}"
        );

    private async Task<string?> Bureau()
    {
        var settings = catalogue.Settings<CreditSettings>();
        var usesScores = settings.CreditBureauUrl is not null || await Reader.HasScoredSignUps();
        return usesScores && string.IsNullOrEmpty(settings.CreditBureauContact)
            ? "The setting creditBureauContact does not name the bureau."
            : null;
    }

    private static string? Bank(BankSettings bank) =>
        bank switch
        {
            { IsOn: false } => "The settings bankRouting and achCompanyId are not set, so no NACHA file is written.",
            { BankSftp: null } => "The setting bankSftp names no server of the bank.",
            _ => null,
        };

    private async Task<string?> PaymentFiles() =>
        await PaymentFeeds.On(today, catalogue, Reader) is { Daily: [] }
            ? "No source of payments sends a file on most banking days. Name one that will in dailyPaymentFiles."
            : null;

    private string? Weather() =>
        catalogue.Settings<WeatherSettings>().IsOn
            ? null
            : "The setting weatherContact is empty, so the National Weather Service is not read.";

    private async Task<string?> Counties()
    {
        var named = await Reader.CountiesOfEsiIds();
        return Listed(
            "Service points name these, which are not counties of Texas:",
            named.Where(name => MarketRules.Texas.FindCounty(name) is null)
        );
    }

    private string? Partners(IEnumerable<string> served) =>
        catalogue.All<TradingPartner>().Count == 0
            ? "No trading partner is set up."
            : Listed(
                "No folder, sftp or edm is set up for",
                served.Where(duns => catalogue.Find<TradingPartner>(duns) is null or { Folder: null, IsRemote: false })
            );

    private async Task<string?> OutageNumbers(List<string> wires)
    {
        var accounts = await Reader.UtilityCommodities();
        var premises = wires
            .Select(duns => new Premise(duns))
            .Concat(
                accounts.Select(each => new Premise(each.Duns)
                {
                    Market = RetailMarket.NewYork,
                    UtilityAccount = new("", each.Commodity, BillModel.Dual),
                })
            );
        return Listed(
            "Give an outage phone or a gas emergency phone to the partner",
            premises
                .Where(each => OutageContact.Of(each, catalogue).Phone is null)
                .Select(each => Market.Partners.NameOf(each.Tdsp, catalogue))
        );
    }

    private async Task<string?> Keys()
    {
        if (Cards.Key is { } key && !Cards.Suits(key, catalogue))
            return $"REP_STRIPE_KEY is not a {(catalogue.IsSandbox ? "test" : "live")} key, so it is refused.";
        if (Cards.Settings(catalogue) is { WebhookSecret: "" })
            return "REP_STRIPE_WEBHOOK_SECRET is not set.";
        try
        {
            await BankKey.Read(Reader, dataFolder.Path);
            return null;
        }
        catch (Refusal refusal)
        {
            return refusal.Message;
        }
    }

    private async Task<string?> Backups()
    {
        return
            catalogue.Settings<AlertSettings>().BackedUpElsewhere
            || await Reader.HasRecentBackup(clock.Now - Duration.FromDays(DaysBetweenBackups))
            ? null
            : $"'rep backup' has not run in {DaysBetweenBackups} days. If the database has backups of its own, set backedUpElsewhere.";
    }
}

/// <summary>A live book says what it lacks from its first minutes.</summary>
internal sealed class ReadinessWatch(Database database, Doctor doctor) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var owed = await database.LabelsOwed();
        foreach (var (tdsp, count) in owed)
            yield return (
                $"tariff/{tdsp}",
                $"Contracts that went without a Facts Label: {count:N0}. "
                    + $"It follows on the night after {tdsp} has a delivery tariff and their product can be quoted."
            );

        if (!catalogue.IsLive)
            yield break;
        foreach (var lacking in (await doctor.Of(Actor.Scheduler)).Where(each => each.Lack is not null))
            yield return ($"ready/{lacking.Topic}", lacking.ToString());
    }
}
