using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Formats.Collections;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>A stored letter as it is printed.</summary>
public sealed class LetterPaper(Database database)
{
    private static string Code(Language language) => language == Language.Spanish ? "es" : "en";

    /// <summary>The letter as it was sent.</summary>
    public async Task<byte[]> Pdf(Actor actor, string id)
    {
        actor.Need(Permission.View);
        return PdfFile.Render(Of(await database.LetterOf(id) ?? throw new Refusal($"There is no letter {id}.")));
    }

    public static LetterTemplate Template(LetterType type, Language language, string? wording) =>
        wording is null
            ? LetterTemplate.Standard(type.Word(), Code(language))
            : new LetterTemplate(type.Word(), Code(language), wording);

    public static PrintedLetter Of(LetterRow row, LetterTemplate? template = null)
    {
        var letter = row.Letter;
        var facts = row.Letter.Facts;
        var rules = Domain.Market.MarketRules.Of(letter.Market);
        var language = letter.To.Language;
        var values = new Dictionary<string, object?>
        {
            ["amount"] = facts.Amount?.Dollars,
            ["fees"] = facts.Fees?.Dollars,
            ["dueOn"] = facts.DueOn,
            ["disconnectOn"] = facts.DisconnectOn,
            ["serviceAddress"] = facts.ServiceAddress,
            ["start"] = facts.Start ?? facts.Outlook?.Start,
            ["end"] = facts.End,
            ["plan"] = facts.Plan,
            ["nextPlan"] = facts.NextPlan,
            ["installments"] = facts.Installments,
            ["installment"] = facts.Installment?.Dollars,
            ["switchHold"] = facts.SwitchHold,
            ["autopayStopped"] = facts.AutopayStopped,
            ["downPayment"] = facts.DownPayment?.Dollars,
            ["downPaymentOn"] = facts.DownPaymentOn,
            ["bankAccount"] = facts.BankAccount,
            ["score"] = facts.Score,
            ["bureau"] = facts.Bureau,
            ["connectionBalance"] = facts.Prepaid?.ConnectionBalance.Dollars,
            ["disconnectionBalance"] = facts.Prepaid?.DisconnectionBalance.Dollars,
            ["daysLeft"] = facts.DaysLeft > 1 ? facts.DaysLeft : null,
            ["share"] = facts.Share is { } share ? $"{(share * 100).Spelled()}%" : null,
            ["days"] = facts.Outlook is { } outlook ? Customers.TextWording.ByDay(outlook, language.Wording()) : null,
            ["soFar"] = facts.Outlook?.SoFar.Dollars,
            ["likely"] = facts.Outlook?.Likely.Dollars,
            ["subject"] = facts.Subject,
            ["text"] = facts.Text,
            ["mayRescind"] = facts.MayRescind,
            ["labelFollows"] = facts.Label is null && rules.HasFactsLabels,
            ["texas"] = rules.HasFactsLabels,
        };
        var from = BillPaper.LetterheadOf(letter.From);

        var to = new Addressee(letter.To.Name, string.Join('\n', letter.Address.Lines));
        PrintedLetter Filled(LetterTemplate wording) =>
            wording.Fill(from, to, row.Account, row.Date, values, letter.Market.Word());
        PrintedLetter Enclosed(Enclosure enclosure) =>
            Filled(Template(enclosure.Type, language, enclosure.Wording)) with
            {
                Facts = [new(language.Wording().Say("Version"), enclosure.Version)],
            };

        IPrintable[] label = facts.Label is null
            ? []
            : [Customers.OfferLabel.Of(facts.Label, letter.From, language, row.Date)];
        var printed = Filled(template ?? Template(row.Kind, language, letter.Wording)) with
        {
            Facts = facts.Product is { } product ? Customers.OfferLabel.Summary(product, language) : [],
            Enclosures = [.. label, .. facts.Enclosures.Select(Enclosed)],
        };
        return
            row.Kind != LetterType.PlanAgreement
            && facts.Amount is { } amount
            && (facts.DisconnectOn ?? facts.DueOn) is { } by
            ? printed with
            {
                Pay = new PrintedDemand(amount.Dollars, by),
            }
            : printed;
    }

    public static async Task<List<Paper>> Load(Reader reader, IEnumerable<string> ids) =>
        [
            .. (await reader.StandingLetters(ids))
                .GroupBy(row => (row.Kind, row.Letter.To.Language, row.Letter.Wording))
                .SelectMany(alike =>
                {
                    var template = Template(alike.Key.Kind, alike.Key.Language, alike.Key.Wording);
                    return alike.Select(row => PaperOf(row.Id, Of(row, template)));
                }),
        ];

    private static Paper PaperOf(string id, PrintedLetter letter) =>
        new(id, letter, letter.Customer.Name, letter.Heading, letter.Body);
}

internal sealed class LetterPapers(string kind) : PaperKind
{
    public override string Kind => kind;

    public override Task<List<Paper>> Load(Reader reader, IEnumerable<string> documents) =>
        LetterPaper.Load(reader, documents);
}

internal sealed class NoticePapers : PaperKind
{
    public override string Kind => Letters.NoticePaper;

    public override Task<List<Paper>> Load(Reader reader, IEnumerable<string> documents) =>
        LetterPaper.Load(reader, documents);

    public override Message<Customer>? WhenSent(DeliveryRow delivery, LocalDate sent, LocalDate today) =>
        new NoticeSent(delivery.Document, sent);
}

internal sealed class NoticeCopies : PaperKind
{
    public override string Kind => Letters.CopyPaper;

    public override async Task<List<Paper>> Load(Reader reader, IEnumerable<string> documents)
    {
        var notices = await LetterPaper.Load(reader, documents.Select(copy => copy[..^Letters.CopySuffix.Length]));
        return notices.ConvertAll(notice => notice with { Document = notice.Document + Letters.CopySuffix });
    }
}
