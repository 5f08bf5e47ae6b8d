using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Formats.Billing;
using Rep.Formats.Languages;
using Rep.Formats.Market;
using Rep.Formats.Pdf;

namespace Rep.Operations.Billing;

/// <summary>
/// A stored bill as it is printed. Only what was frozen with the bill goes in, so it is drawn the same for ever.
/// </summary>
public static class BillPaper
{
    public static byte[] Pdf(IssuedBill bill) => PdfFile.Render(Of(bill));

    public static Letterhead LetterheadOf(Company company) =>
        new(company.Name, company.Address, company.Licence, company.Phone)
        {
            Email = company.Email == "" ? null : company.Email,
            Website = company.Website,
            Hours = company.Hours,
            RemitTo = company.RemitTo,
        };

    public static PrintedBill Of(IssuedBill issued)
    {
        var row = issued.Row;
        var bill = issued.Row.Bill;
        var words = bill.To.Language.Wording();

        // A cancelled bill is shown line by line where this one replaces all of it, and otherwise as one adjustment.
        var itemised = bill.Movements.Where(movement => IsReplacedWhole(movement, issued)).ToArray();
        var bySection = issued.Lines.ToLookup(line => line.Section);
        var reversed = bill.Replaces.Where(r => itemised.Any(m => m.Detail == r.Bill));
        return new PrintedBill
        {
            Retailer = LetterheadOf(bill.From),
            Customer = new Addressee(
                bill.To.Name,
                string.Join('\n', (bill.To.Mailing ?? bill.Sections[0].Address).Lines)
            ),
            Account = row.Account,
            Number = row.Number,
            Date = row.Date,
            DueOn = row.Due,
            Language = words.Code,
            Residential = bill.Class == CustomerClass.Residential,
            Market = (bill.Market ?? default).Word(),
            Final = bill.Final,
            IsStatement = bill.IsStatement,
            PreviousBalance = row.PreviousBalance.Dollars,
            Payments = -bill.Movements.Where(m => m.Kind == MovementKind.Payment).Sum(m => m.Amount).Dollars,
            Adjustments = [.. AdjustmentsOf(bill, itemised, words)],
            Periods =
            [
                .. reversed.Select(r => Reversal(r, issued)),
                .. bill
                    .Sections.Index()
                    .Where(s => s.Item.Usage is not null)
                    .Select(s => PeriodOf(s.Item, [.. bySection[s.Index]], bill)),
            ],
            OtherLines = [.. issued.Lines.Where(l => bill.Sections[l.Section].Usage is null).Select(LineOf)],
            AmountDue = (row.AmountDue - (bill.WithUtility ?? Money.Zero)).Dollars,
            NotAsked =
            [
                .. bill.NotAsked.Select(part => new PrintedLine(
                    LineGroup.Other,
                    Label(part.Kind, words),
                    -part.Amount.Dollars
                )),
            ],
            WithAgency = bill.WithAgency?.Dollars ?? 0,
            Plan = bill.Plan is { } plan
                ? new PrintedPlan(plan.Start, plan.Installment.Dollars, plan.InstallmentsLeft)
                : null,
            Autopay = bill.Autopay,
            Level = bill.LevelPay is { } level ? new PrintedLevel(level.Amount.Dollars, level.Deferred.Dollars) : null,
            History = [.. HistoryOf(bill)],
            Savings = bill.Sections.FirstOrDefault(s => s.Savings is not null)?.ComparedWith is { } other
                ? new PrintedSavings(other, row.Savings.Dollars, bill.SavingsToDate.Dollars)
                : null,
            Messages = bill.Message is { } message ? [message] : [],
            Template = bill.Template,
        };
    }

    private static bool IsReplacedWhole(Movement movement, IssuedBill issued) =>
        movement.Kind == MovementKind.CancelledBill
        && issued.ReplacedLines.Any(line => line.Bill == movement.Detail)
        && issued.Row.Bill.Replaces.Where(period => period.Bill == movement.Detail).Sum(period => period.Total)
            == -movement.Amount;

    private static IEnumerable<PrintedLine> AdjustmentsOf(Bill bill, Movement[] itemised, Wording words)
    {
        foreach (
            var movement in bill.Movements.Where(each => each.Kind != MovementKind.Payment && !itemised.Contains(each))
        )
            yield return new(LineGroup.Other, Label(movement, words), movement.Amount.Dollars);
        if (bill.WithUtility is { } carried)
            yield return new(LineGroup.Other, words.Say("On your utility's bill"), -carried.Dollars);
    }

    /// <summary>Each period in the unit of the first, on its middle day.</summary>
    private static IEnumerable<PrintedUsage> HistoryOf(Bill bill)
    {
        var unit = bill.Sections.FirstOrDefault(section => section.Usage is not null)?.Usage!.Unit;
        var periods = new List<(EsiId Point, LocalDate Start, LocalDate End, decimal Quantity)>();
        foreach (var section in bill.Sections.Where(each => each.Usage is null || each.Usage.Unit == unit))
        {
            periods.AddRange(section.Earlier.Select(past => (section.EsiId, past.Start, past.End, past.Quantity)));
            if (section.Usage is { BulkAdjustment: false } usage)
                periods.Add((section.EsiId, usage.Start, usage.End, usage.Quantity));
        }

        return periods
            .Distinct()
            .Select(period => new PrintedUsage(
                period.Start.PlusDays(period.End.DaysSince(period.Start) / 2),
                period.Quantity
            ));
    }

    private static PrintedPeriod PeriodOf(BillSection section, BillLineRow[] lines, Bill bill)
    {
        var usage = section.Usage!;
        var tdsp = Tdsp.Find(section.Tdsp);
        var yourUtility = bill.To.Language.Wording().Say("call your utility");
        var recurring = lines
            .Where(l => !l.OneOff && l.Kind is not (LineKind.Tax or LineKind.Export or LineKind.Bank))
            .Sum(l => l.Amount);
        var totals = usage.Meters.Where(m =>
            usage.IsCountedBy(m)
            && !m.IsExport
            && (
                m.Register is null
                || !usage.Meters.Any(t => t.Meter == m.Meter && t.Register is null && t.Unit == m.Unit)
            )
        );
        return new PrintedPeriod
        {
            EsiId = section.UtilityAccount ?? section.EsiId.Text,
            ServiceAddress = string.Join(", ", section.Address.Lines),
            Start = section.Start,
            End = section.End,
            Quantity = usage.Quantity,
            Unit = usage.Unit,
            MeterUnit = totals.FirstOrDefault()?.Unit,
            ThermFactor = totals.Select(m => m.ThermFactor).Distinct().ToArray() is [var factor] ? factor : null,
            Adjustment = usage is { BulkAdjustment: true, Unmetered: false },
            Estimated = usage.Estimated,
            Spread = section.Spread,
            DemandKw = usage.PeakKw,
            DemandUnit = usage.DemandUnit ?? Domain.Usage.MeterUsage.Kw,
            ExportedKwh = usage.Exported,
            FreeDays = section.FreeDays,
            Bank = section.Bank is { IsIdle: false } bank
                ? new(
                    bank.BroughtForward.Dollars,
                    bank.Earned.Dollars,
                    bank.Used.Dollars,
                    bank.Lapsed.Dollars,
                    bank.PaidOut.Dollars,
                    bank.Left.Dollars
                )
                : null,
            Meters =
            [
                .. totals.Select(m => new PrintedMeter(m.Meter, m.StartRead, m.EndRead, m.Multiplier, m.Quantity)
                {
                    From = m.Start,
                    To = m.End,
                    Estimated = usage.Estimated,
                }),
            ],
            Lines = [.. lines.Select(LineOf)],
            AverageCents = usage.BulkAdjustment ? null : Quote.AveragePrice(recurring.Dollars, usage.Quantity),
            Plan = section.ProductName,
            ContractEnds = section.ContractEnds >= section.End ? section.ContractEnds : null,
            VariablePrice = !section.KeepsPrice && !(section.ContractEnds >= section.End),
            Utility = tdsp?.Name ?? section.Outage?.Utility,
            OutagePhone = section.Outage is { } outage ? outage.Phone ?? yourUtility : bill.From.OutagePhone,
            IsGasEmergency = section.Outage is not null && usage.Unit == Domain.Usage.MeterUsage.Therms,
        };
    }

    private static PrintedPeriod Reversal(ReversedPeriod period, IssuedBill issued) =>
        new()
        {
            EsiId = issued.Row.Bill.Sections.First(s => s.EsiId == period.EsiId).UtilityAccount ?? period.EsiId.Text,
            Unit = issued.Row.Bill.Sections.First(s => s.EsiId == period.EsiId && s.Usage is not null).Usage!.Unit,
            ServiceAddress = string.Join(
                ", ",
                issued.Row.Bill.Sections.First(s => s.EsiId == period.EsiId).Address.Lines
            ),
            Start = period.Start,
            End = period.End,
            Quantity = period.Quantity,
            Reverses = period.Bill,
            Lines =
            [
                .. issued
                    .ReplacedLines.Where(l =>
                        l.Bill == period.Bill && l.Esiid == period.EsiId && l.StartDate == period.Start
                    )
                    .Select(l => LineOf(l with { Amount = -l.Amount })),
            ],
        };

    private static PrintedLine LineOf(BillLineRow line)
    {
        var group = line.Kind switch
        {
            LineKind.Tax => LineGroup.Tax,
            _ when line.OneOff => LineGroup.Other,
            LineKind.Delivery => LineGroup.Delivery,
            _ => LineGroup.Energy,
        };
        return line.Unit is null && group != LineGroup.Tax
            ? new PrintedLine(group, line.Label, line.Amount.Dollars)
            : new PrintedLine(group, line.Label, line.Amount.Dollars, line.Quantity, line.Price, line.Unit)
            {
                Working = line.Kind == LineKind.Bandwidth || line.Code == Termination.LineCode ? line.Why : null,
            };
    }

    private static string Label(NotAskedKind kind, Wording words) =>
        kind switch
        {
            NotAskedKind.Deferred => words.Say("Deferred under your payment plan"),
            NotAskedKind.Disputed => words.Say("In dispute"),
            NotAskedKind.OnItsWay => words.Say("Payment on its way"),
            NotAskedKind.Frozen => words.Say("From before your bankruptcy"),
            _ => words.Say("Due on a later date"),
        };

    private static string Label(Movement movement, Wording words) =>
        movement.Kind switch
        {
            MovementKind.ReturnedPayment => words.Say("Returned payment"),
            MovementKind.CancelledBill => words.Say("Bill {0} cancelled", movement.Detail),
            MovementKind.LateFee => words.Say("Late Payment Penalty"),
            MovementKind.Deposit => words.Say("Deposit applied"),
            MovementKind.Interest => words.Say("Interest credited"),
            MovementKind.Refund => words.Say("Refund"),
            MovementKind.WriteOff => words.Say("Written off"),
            MovementKind.PrepaidDays => words.Say("Prepaid days that are on no statement yet"),
            MovementKind.Fee => movement.Detail ?? words.Say("Fee"),
            _ => movement.Detail ?? words.Say("Adjustment"),
        };
}
