using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Formats.Tables;

namespace Rep.Portal.Commercial;

public partial class BusinessCard
{
    private const int MostShown = 20;

    private bool IsBusiness =>
        Customer.DueDays is not null
        || Customer.Supplies.Any(supply =>
            Customer.ClassOf(supply) != CustomerClass.Residential || !supply.Certificates.IsEmpty
        );

    private IEnumerable<IGrouping<(string Terms, string? Offer), Deal>> Deals =>
        Customer
            .Supplies.Where(supply => !supply.HasEnded)
            .Select(supply => supply.ContractOn(Today)?.Deal)
            .OfType<Deal>()
            .GroupBy(deal => (Describe(deal), deal.Offer));

    private IEnumerable<(Supply Supply, TaxCertificate Certificate)> Held =>
        from supply in Customer.Supplies.DistinctBy(each => each.EsiId)
        from certificate in supply.Certificates
        orderby certificate.To ?? LocalDate.MaxIsoValue
        where !(certificate.To < Today)
        select (supply, certificate);

    private static string Describe(Deal deal) =>
        (deal.Broker is null ? "No broker" : $"Broker {deal.Broker} at {deal.Mils.Spelled()} mils")
        + (deal.Bandwidth is { } band ? $", bandwidth {(band * 100).Spelled()}%" : "");

    private static string Describe(Supply supply, TaxCertificate certificate) =>
        $"{supply.Place}: {string.Join(", ", certificate.Taxes)}{(certificate.Percent is { } part ? $" on {part.Spelled()}%" : "")}, from {Show.Value(certificate.From)}{(certificate.To is null ? "" : $" through {Show.Value(certificate.To)}")}";

    private Task SetNetTerms() =>
        Prompt(
            "Days to pay",
            "Save",
            [new("Days", Customer.DueDays) { Kind = QuestionKind.Number, Hint = "Leave it empty for the usual." }],
            form =>
                AccountDesk
                    .SetNetTerms(Actor, Account, form.Has("Days") ? form.Whole("Days") : null, form.Request)
                    .Says("Saved."),
            "Bills that are already issued keep their due dates."
        );

    private Task Enter()
    {
        Question[] questions =
        [
            Question.Required("ESI ID", Customer.Supplies is [var only] ? only.EsiId : null),
            Question.Required("Taxes", hint: "Their codes, with commas between."),
            Question.Date("From", Today),
            Question.OptionalDate("To", hint: "Its last day, if it has one."),
            new("Number"),
            .. Customer.Supplies.Any(supply => supply.Premise.Rules.ExemptsInPart)
                ? [new("Percent") { Hint = "Leave it empty for all." }]
                : Array.Empty<Question>(),
        ];
        return Prompt(
            "Enter a tax certificate",
            "Save",
            questions,
            Save,
            "Any bill that it comes too late for is offered for rebilling in the worklist."
        );

        Task<Feedback?> Save(Form form)
        {
            decimal? percent =
                questions[^1].Label == "Percent" && form.Has("Percent")
                    ? form.Read("Percent", Quantities.Percent)
                    : null;
            var certificate = new TaxCertificate(
                [.. form.List("Taxes")],
                form.Date("From"),
                form.OptionalDate("To"),
                form.Optional("Number"),
                percent
            );
            return Certificates
                .Set(Actor, Account, EsiId.Parse(form.Text("ESI ID")), certificate, form.Request)
                .Says("The certificate is entered.");
        }
    }

    private Task Withdraw(Supply supply, TaxCertificate certificate) =>
        Prompt(
            "Withdraw this certificate?",
            "Withdraw it",
            [],
            form =>
                Certificates
                    .Set(Actor, Account, supply.EsiId, certificate, form.Request, withdraws: true)
                    .Says("It is withdrawn."),
            "It will never have applied. To end one, enter it again with its last day."
        );
}
