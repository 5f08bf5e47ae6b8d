using System.Globalization;
using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;

namespace Rep.Domain.TakingOver;

/// <summary>One period of a bill that another system issued.</summary>
/// <param name="OtherCharges">
/// The part of the total that is not for the period, and that a cancel leaves standing.
/// </param>
/// <param name="Usage">The reference of its 867.</param>
/// <param name="Invoice">The number of its 810.</param>
[Table("past_bills", Write.Upsert, Keys = 3)]
public sealed record PastBill(
    string Id,
    EsiId Esiid,
    LocalDate StartDate,
    LocalDate EndDate,
    AccountNumber Account,
    LocalDate Date,
    LocalDate? Due,
    decimal Quantity,
    Money Total,
    Money Taxes,
    Money OtherCharges,
    Money LateFee,
    string? Usage,
    string? Invoice,
    decimal? Demand,
    decimal? Exported,
    LocalDate? PaidOn,
    string? Pdf,
    LocalDate? Cancelled
) : Row
{
    /// <summary>The party, in revenue and in taxes payable, of what is credited for these bills.</summary>
    public const string Party = "past-bills";

    public BillNumber Number => new(NumberOf(Account, Id));

    /// <summary>
    /// A number of our own form stays as it is.
    /// Any other is put under its account, where it can meet no id of ours or of another account's.
    /// </summary>
    public static string IdOf(AccountNumber account, string number) =>
        SerialOf(account, number) is null ? $"{account}/{number}" : number;

    public static string NumberOf(AccountNumber account, string id) =>
        id.StartsWith($"{account}/", StringComparison.Ordinal) ? id[(account.Text.Length + 1)..] : id;

    /// <summary>The count in a number such as <c>ACCOUNT-0007</c>, which our own bills must go on from.</summary>
    public static int? SerialOf(AccountNumber account, string number) =>
        number.Length > account.Text.Length
        && number.Length <= account.Text.Length + 10
        && number[account.Text.Length] == '-'
        && number.StartsWith(account, StringComparison.Ordinal)
        && int.TryParse(
            number.AsSpan(account.Text.Length + 1),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var serial
        )
            ? serial
            : null;

    public bool Overlaps(LocalDate? start, LocalDate? end) => StartDate < end && start < EndDate;
}

/// <summary>
/// Past bills have been stored for the point. They become the neighbours and the measure of its next periods.
/// </summary>
[StoredAs("PastBillsCame")]
public sealed record PastBillsImported : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var bills = decision.Read<PastBill>(nameof(PastBill.Esiid), state.Id.Text);
        var periods = new List<PastPeriod>();
        foreach (var own in bills.GroupBy(bill => OldBilling.ServiceOf(state, bill)))
        {
            var standing = own.Where(bill => bill.Cancelled is null).OrderBy(bill => bill.StartDate).ToArray();
            periods.AddRange(
                standing.Select(bill => new PastPeriod(bill.StartDate, bill.EndDate, bill.Quantity, own.Key.Number))
            );
            var count = Math.Max(
                own.DistinctBy(bill => bill.Id).Count(),
                own.Max(bill => PastBill.SerialOf(bill.Account, bill.Id) ?? 0)
            );
            decision.Send(
                own.Key.Account,
                new PastBillsKnown(
                    state.Id,
                    own.Key.Number,
                    count,
                    [
                        .. standing
                            .TakeLast(Issuing.ChartPeriods)
                            .Select(b => new PastPeriod(b.StartDate, b.EndDate, b.Quantity)),
                    ]
                )
            );
        }

        var others = state.Past.Where(known =>
            known.Reference is not null || !periods.Exists(p => p.Start < known.End && known.Start < p.End)
        );
        state = state
            .WithPast(others.Concat(periods), decision.Catalogue.Settings<UsageSettings>())
            .OldUntil(bills.Max(bill => bill.EndDate));
        foreach (var cancel in state.EarlyCancels)
            state = OldBilling.Cancel(
                state with
                {
                    EarlyCancels = state.EarlyCancels.Remove(cancel),
                },
                cancel,
                null,
                decision
            ) ?? state;
        return state;
    }
}

internal sealed record PastBillsKnown(EsiId EsiId, int Service, int Count, ImmutableArray<PastPeriod> Periods)
    : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.Supply(EsiId, Service);
        var billed = supply.Billed.UnionBy(Periods, p => p.Start).OrderBy(p => p.Start).TakeLast(Issuing.ChartPeriods);
        return state.With(supply with { Billed = [.. billed] }).NoteFinalBill() with
        {
            BillCount = Math.Max(state.BillCount, Count),
            History = state.History
                ?? (
                    Count >= CollectionSettings.Of(decision).BillsToRise
                        ? new PaymentHistory { Established = true }
                        : null
                ),
        };
    }
}

/// <summary>
/// The wires company has taken back a period that the other system billed.
/// That bill is credited, and waits for its rebill as one of ours does.
/// </summary>
internal sealed record PastBillCancelled(PastBill Bill, int Service) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var amount = Bill.Total - Bill.OtherCharges;
        var taxes =
            Bill.Total == Money.Zero
                ? Money.Zero
                : Money.Round(Bill.Taxes.Dollars * amount.Dollars / Bill.Total.Dollars);
        decision.Post(
            $"Bill {Bill.Number} cancelled",
            new Posting(Ledger.Receivable, state.Account, -amount),
            new Posting(Ledger.Revenue, PastBill.Party, amount - taxes),
            new Posting(Ledger.TaxesPayable, PastBill.Party, taxes)
        );

        var debts = decision
            .Read<DebtRow>(nameof(DebtRow.Id), Bill.Id, LateFee.IdOf(Bill.Id))
            .ToDictionary(row => row.Id, row => row.Debt);
        var open =
            debts.GetValueOrDefault(Bill.Id) is { Amount.Cents: > 0 } debt && debt.Amount <= amount ? debt : null;
        var fee = debts.GetValueOrDefault(LateFee.IdOf(Bill.Id));
        var stood = (
            open
            ?? new Debt(Bill.Id, DebtKind.Bill, Bill.Date, Bill.Due ?? Bill.Date, amount)
            {
                PaidOnTime = Bill.PaidOn <= Bill.Due,
            }
        ) with
        {
            Amount = amount,
            Penalized = fee is not null || Bill.LateFee > Money.Zero || open?.Penalized == true,
        };

        var cancelled = new CancelledBill(Bill.Number, decision.Today, stood, amount);
        if (open is not null)
            (state, cancelled) = (cancelled with { Debt = open }).WithdrawDebt(state, decision);
        var settled = amount - (open?.Amount ?? Money.Zero);
        if (settled > Money.Zero)
        {
            var paid = PaidBefore(state, settled, decision);
            (state, cancelled) = (state.AddCredit(paid), cancelled with { PaidBy = cancelled.PaidBy.Insert(0, paid) });
        }
        else if (settled < Money.Zero)
        {
            var takenBack = new Debt(
                cancelled.CreditTakenBack,
                DebtKind.Adjustment,
                decision.Today,
                decision.Today,
                -settled
            )
            {
                Unbilled = true,
            };
            state = state.SaveDebt(takenBack, decision);
        }

        state = WithWholeLateFee(state, fee, decision)
            .AddMovement(new Movement(MovementKind.CancelledBill, decision.Today, -amount, Bill.Number));
        state = state with { CancelledBills = state.CancelledBills.Add(cancelled with { Debt = stood }) };
        var supply = state.Supply(Bill.Esiid, Service);
        return state.With(supply with { Billed = supply.Billed.RemoveAll(p => p.Start == Bill.StartDate) }) with
        {
            ReversedPeriods = state.ReversedPeriods.Add(
                new ReversedPeriod(
                    Bill.Number,
                    Bill.Date,
                    Bill.Esiid,
                    Bill.StartDate,
                    Bill.EndDate,
                    Bill.Quantity,
                    amount
                )
            ),
        };
    }

    // What settled the bill before the move is free again, as of the day on which it came.
    private Credit PaidBefore(Customer customer, Money amount, Decision decision)
    {
        var date = Bill.PaidOn ?? Bill.Date;
        if (customer.Supply(Bill.Esiid, Service).BillModel.IsSentByUtility())
            return new Credit(UtilityDebts.CreditId(decision.NextId()), CreditKind.Payment, date, amount);

        var wasWrittenOff = Bill.PaidOn is null && customer.WrittenOff > Money.Zero;
        return new Credit(decision.NextId(), wasWrittenOff ? CreditKind.WriteOff : CreditKind.Payment, date, amount);
    }

    // Only what was unpaid of the fee came with the move. With the rest beside it, it falls or goes as any other does.
    private Customer WithWholeLateFee(Customer customer, Debt? unpaid, Decision decision)
    {
        var fee = unpaid ?? new Debt(LateFee.IdOf(Bill.Id), DebtKind.LateFee, Bill.Date, Bill.Date, Money.Zero);
        if (Bill.LateFee <= fee.Amount)
            return customer;

        var paid = PaidBefore(customer, Bill.LateFee - fee.Amount, decision);
        return customer
            .SaveDebt(fee with { Amount = Bill.LateFee }, decision)
            .AddCredit(paid)
            .Pay(fee.Id, paid.Id, paid.Left, decision);
    }
}
