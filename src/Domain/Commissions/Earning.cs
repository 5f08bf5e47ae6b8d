namespace Rep.Domain.Commissions;

/// <summary>One customer's billing month: the unit whose usage picks a band.</summary>
public sealed record CustomerMonth(AccountNumber Account, string Month)
{
    public string Slot => $"{Month}/{Account}";
}

/// <summary>How much of one bill is paid, and since when it earns.</summary>
/// <param name="Settled">Whether a release has taken it into account since it last began or ceased to earn.</param>
/// <param name="Fees">Empty unless the agent is the broker of some of its meters.</param>
[Table("earnings", Write.Upsert, Keys = 2)]
public sealed record Earning(
    BillNumber Bill,
    string Agent,
    AccountNumber Account,
    string Month,
    decimal Kwh,
    Money Total,
    Money Paid,
    LocalDate? Earned,
    bool Settled,
    string Slot,
    ImmutableArray<MeterFee> Fees,
    bool IsFeeReleased = false
) : Row
{
    public Money Fee => Fees.Sum(fee => fee.Amount);
}

/// <param name="Paid">By payments and credit adjustments, and not by a write-off.</param>
/// <param name="LastPaid">The day on which money last moved on it.</param>
public sealed record BillStanding(
    BillNumber Bill,
    AccountNumber Account,
    LocalDate Date,
    decimal Kwh,
    Money Total,
    Money Paid,
    LocalDate LastPaid,
    bool Cancelled
)
{
    /// <summary>For the agent who is told of it.</summary>
    public ImmutableArray<MeterFee> Fees { get; init; } = [];

    public bool Earns(CommissionSettings settings) =>
        !Cancelled && Paid.Dollars >= Total.Dollars * settings.CommissionPaidShare;
}

/// <summary>Bills of the agent's customers, as they now stand.</summary>
[StoredAs("BillsReckoned")]
public sealed record BillsAssessedForCommission(ImmutableArray<BillStanding> Bills) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        var settings = decision.Catalogue.Settings<CommissionSettings>();
        var known = decision
            .Read<Earning>(nameof(Earning.Bill), Bills.Select(bill => bill.Bill))
            .Where(earning => earning.Agent == state.Id)
            .ToDictionary(earning => earning.Bill);
        foreach (var bill in Bills)
        {
            var before = known.GetValueOrDefault(bill.Bill);
            var month = new CustomerMonth(bill.Account, ReleaseCalendar.MonthOf(bill.Date));
            var earned = bill.Earns(settings) ? before?.Earned ?? bill.LastPaid : (LocalDate?)null;
            var after = new Earning(
                bill.Bill,
                state.Id,
                bill.Account,
                month.Month,
                bill.Fees.IsEmpty ? bill.Kwh : bill.Fees.Sum(fee => fee.Kwh),
                bill.Total,
                bill.Paid,
                earned,
                (before?.Settled ?? true) && earned == before?.Earned,
                month.Slot,
                before?.Fees ?? bill.Fees,
                before?.IsFeeReleased ?? false
            );
            if (after != before)
                decision.Write(after);
        }

        return state;
    }
}
