using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Commercial;

/// <summary>Exempts the periods that start within its dates from some taxes.</summary>
/// <param name="To">Included.</param>
/// <param name="Percent">Of each tax's base. Null for all of it.</param>
public sealed record TaxCertificate(
    ImmutableArray<string> Taxes,
    LocalDate From,
    LocalDate? To = null,
    string? Number = null,
    decimal? Percent = null
)
{
    public bool Covers(LocalDate day) => From <= day && !(To < day);

    /// <summary>The same paper, entered again with other details.</summary>
    public bool Replaces(TaxCertificate other) =>
        From == other.From && (Taxes.Intersect(other.Taxes).Any() || (Number is not null && Number == other.Number));

    public TaxCertificate CheckedFor(Supply supply, Catalog catalogue) =>
        this switch
        {
            { Taxes.IsEmpty: true } => throw new Refusal("Taxes: name the taxes that it exempts from."),
            _ when To < From => throw new Refusal("To: a certificate cannot end before it starts."),
            { Percent: < 100 } when !supply.Premise.Rules.ExemptsInPart => throw new Refusal(
                $"Percent: in {supply.Premise.Rules.Name} a meter is wholly exempt or not, so a certificate has no percent."
            ),
            _ => this with { Taxes = catalogue.CheckedExemptions(supply.TaxArea, Taxes) },
        };
}

/// <summary>A period on a standing bill.</summary>
public sealed record TaxedPeriod(BillNumber Bill, LocalDate Start, Money Taxes);

/// <summary>A bill that a certificate, entered since, would have taxed otherwise.</summary>
public sealed record MistaxedBill(BillNumber Bill, EsiId EsiId, Money Taxes);

/// <param name="Billed">The account's standing bills at that point.</param>
public sealed record SetCertificate(
    EsiId EsiId,
    TaxCertificate Certificate,
    ImmutableArray<TaxedPeriod> Billed,
    bool Withdraws = false
) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var before = state.MustExist().LatestAt(EsiId);
        var others = before.Certificates.RemoveAll(Certificate.Replaces);
        var after = before with
        {
            Certificates = Withdraws ? others : [.. others.Append(Certificate).OrderBy(each => each.From)],
        };
        var mistaxed = Billed
            .Where(period =>
                decision
                    .Catalogue.TaxesOn(before.TaxArea ?? "", state.ClassOf(before), period.Start)
                    .Any(tax =>
                        tax.Rate > 0 && before.ExemptShare(tax, period.Start) != after.ExemptShare(tax, period.Start)
                    )
            )
            .Select(period => new MistaxedBill(period.Bill, EsiId, period.Taxes));
        return state with
        {
            Supplies = state.Supplies.Change(
                supply => supply.EsiId == EsiId,
                supply => supply with { Certificates = after.Certificates }
            ),
            MistaxedBills = [.. state.MistaxedBills.Union(mistaxed)],
        };
    }
}

public static class TaxCertificates
{
    public const string Ending = "certificate-ending";
    public const string Late = "certificate-late";

    /// <summary>The part of a tax's base that a period which starts on a day does not pay it on.</summary>
    public static decimal ExemptShare(this Supply supply, Tax tax, LocalDate day)
    {
        if (supply.TaxExemptions.Contains(tax.Code, StringComparer.OrdinalIgnoreCase))
            return 1;

        var certificate = supply.Certificates.IsEmpty
            ? null
            : supply.Certificates.LastOrDefault(each =>
                each.Covers(day) && each.Taxes.Contains(tax.Code, StringComparer.OrdinalIgnoreCase)
            );
        return certificate is null ? 0 : certificate.Percent / 100 ?? 1;
    }

    internal static void Hold(Customer customer, Decision decision)
    {
        foreach (var supply in customer.Supplies.Where(each => !each.Certificates.IsEmpty && !each.HasEnded))
        {
            foreach (var certificate in supply.Certificates)
                WatchEnd(customer.Account, supply, certificate, decision);
        }

        foreach (var ofBill in customer.MistaxedBills.GroupBy(each => each.Bill))
        {
            var reason =
                $"A tax certificate was entered or changed after bill {ofBill.Key}, and would change its taxes.";
            decision.Hold(
                new WorkItem(Late, Worklists.Billing, ofBill.Key, reason)
                {
                    Account = customer.Account,
                    EsiId = ofBill.First().EsiId,
                    Amount = ofBill.Sum(each => each.Taxes),
                }
            );
        }
    }

    private static void WatchEnd(AccountNumber account, Supply supply, TaxCertificate certificate, Decision decision)
    {
        if (certificate.To is not { } last || last < decision.Today || last.Year > 2200)
            return;

        var after = last.PlusDays(1);
        if (
            certificate.Taxes.All(code =>
                supply.Certificates.Any(next => next.Covers(after) && next.Taxes.Contains(code))
            )
        )
            return;

        var notice = last.PlusDays(-decision.Catalogue.Settings<CommercialSettings>().CertificateNoticeDays);
        decision.WakeOn(decision.Today < notice ? notice : after);
        if (decision.Today < notice)
            return;

        var reason =
            $"The certificate for {string.Join(", ", certificate.Taxes)} at {supply.Place} ends on {last.Iso()}. Enter the next one on the customer's page, or later periods will be taxed.";
        decision.Hold(
            new WorkItem(Ending, Worklists.Billing, $"{supply.EsiId}/{certificate.From.Iso()}", reason)
            {
                Account = account,
                EsiId = supply.EsiId,
                DaysToSolve = last.DaysSince(decision.Today),
            }
        );
    }
}
