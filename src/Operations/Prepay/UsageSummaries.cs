using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Formats.Billing;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Payments;

namespace Rep.Operations.Prepay;

public sealed class UsageSummaries(Database database, GrainClient grains, CatalogueStore catalogues, BookClock clock)
{
    /// <summary>A top-up every few hours.</summary>
    private const int MostPayments = 3000;

    /// <summary>Of the last 12 calendar months, and this one so far.</summary>
    public async Task<byte[]> Pdf(AccountNumber account)
    {
        var catalogue = await catalogues.Current();
        var customer = (await grains.CustomerOf(account)).MustExist();
        var today = await clock.Today();
        if (
            !customer.Supplies.Any(supply =>
                supply.Contracts.Any(contract => contract.Version(catalogue)?.Prepaid is not null)
            )
        )
            throw new NotFound("prepaid service on this account");

        var first = today.With(DateAdjusters.StartOfMonth).PlusMonths(-12);
        var bills = await database.StandingBillsSince([account], first);
        var lines = (await database.LinesOfBills(bills.Select(bill => bill.Number))).ToLookup(line =>
            MonthOf(line.EndDate)
        );
        var kwh = bills
            .SelectMany(bill => bill.Bill.Sections)
            .ToLookup(section => MonthOf(section.End), section => section.Usage?.Quantity ?? 0);
        var payments = (await database.PaymentPageOf(account, "", MostPayments)).Where(payment =>
            payment.Date >= first && payment.Kept > Money.Zero
        );

        var contact = customer.Contact!;
        var address = contact.Mailing ?? customer.Supplies.LastOrDefault()?.Premise.Address ?? new Address();
        return PdfFile.Render(
            new UsageSummary(
                BillPaper.LetterheadOf(catalogue.Company),
                new(contact.Name, string.Join('\n', address.Lines)),
                account,
                today,
                contact.Language.Wording().Code
            )
            {
                Services =
                [
                    .. customer.Supplies.Select(supply => $"{supply.Place}  ·  ESI ID {supply.EsiId}").Distinct(),
                ],
                Months =
                [
                    .. lines
                        .Where(month => month.Key >= first)
                        .OrderBy(month => month.Key)
                        .Select(month => Summed(month, kwh[month.Key].Sum())),
                ],
                Payments =
                [
                    .. payments
                        .OrderBy(payment => payment.Date)
                        .Select(payment => (payment.Date, payment.Kept.Dollars)),
                ],
            }
        );
    }

    private static LocalDate MonthOf(LocalDate end) => end.PlusDays(-1).With(DateAdjusters.StartOfMonth);

    private static SummaryMonth Summed(IGrouping<LocalDate, BillLineRow> lines, decimal kwh)
    {
        decimal Sum(Func<BillLineRow, bool> which) => lines.Where(which).Sum(line => line.Amount).Dollars;
        var charges = Sum(line => line.Kind != LineKind.Tax && !line.OneOff);
        return new(
            lines.Key,
            kwh,
            charges,
            Sum(line => line.Kind != LineKind.Tax && line.OneOff),
            Sum(line => line.Kind == LineKind.Tax),
            Quote.AveragePrice(charges, kwh)
        );
    }
}
