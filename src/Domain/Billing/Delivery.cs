using Rep.Domain.Customers;

namespace Rep.Domain.Billing;

/// <summary>A bill or letter that waits to be sent, or has been.</summary>
/// <param name="Kind">What the document is, such as <c>bill</c> or <c>letter</c>.</param>
/// <param name="Sent">The day on which a mail server accepted it, or on which it was posted.</param>
/// <param name="Batch">Its print file.</param>
[Table("deliveries")]
public sealed record DeliveryRow(
    string Document,
    string Kind,
    AccountNumber Account,
    LocalDate Date,
    DeliveryChannel Channel,
    string? Email,
    LocalDate? Sent = null,
    string? Batch = null
) : Row
{
    /// <summary>Once it is printed, it may be in the post before anyone says so.</summary>
    public bool CanBeWithdrawn => Sent is null && Batch is null;
}

/// <summary>A bill left later than its date.</summary>
public sealed record BillSentLate(BillNumber Number, LocalDate Sent) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Debts.FirstOrDefault(d => d.Id == Number) is { } debt
            ? Payments.CashApplication.SaveDebt(state, debt.LeftLateBy(Sent.DaysSince(debt.Date)), decision)
            : state;
}
