using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>A period that a service point has shown to its customer.</summary>
public sealed record BillablePeriod(EsiId EsiId, int Service, MeterUsage Usage, LocalDate Received)
{
    /// <summary>
    /// Whether the point has finished with it. Until then the customer only checks that it can be priced.
    /// </summary>
    public bool Ready { get; init; }

    public DeliveryInvoice? Invoice { get; init; }

    public ImmutableArray<Release> Releases { get; init; } = [];

    /// <summary>The day on which it became ready, which a wait for the customer's other points counts from.</summary>
    public LocalDate? ReadyOn { get; init; }

    /// <summary>
    /// Staff gave up an underbilling that is too old: the period is billed for no more than it was before.
    /// </summary>
    public bool Capped { get; init; }

    public string Id => UsageRow.IdOf(EsiId, Usage.Reference);

    public bool IsReleased(string code) => Releases.Any(r => r.Code == code);

    /// <summary>A period that is on a bill, as it would be billed again today.</summary>
    internal static BillablePeriod Of(BillSection section, Decision decision)
    {
        var usageId = UsageRow.IdOf(section.EsiId, section.Usage!.Reference);
        var usage = decision.Read<UsageRow>(nameof(UsageRow.Id), usageId)[0].Usage;
        var invoice = section.Invoice is { } number
            ? decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(section.EsiId, number))[0].Invoice
            : null;
        return new(section.EsiId, section.Service, usage.AsServed(), decision.Today)
        {
            Ready = true,
            ReadyOn = decision.Today,
            Releases = section.Releases,
            Invoice = invoice,
        };
    }
}

/// <summary>Delivery charges with no usage of their own.</summary>
/// <param name="Refund">The invoice was cancelled after it was billed, so its charges are credited.</param>
public sealed record StandaloneCharges(EsiId EsiId, int Service, DeliveryInvoice Invoice, bool Refund = false)
{
    public string Id => UsageRow.IdOf(EsiId, Invoice.Number);
}

internal sealed record PeriodOffered(BillablePeriod Offer) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state.Open(Offer.EsiId, Offer.Service, Offer.Usage.Window) with
        {
            Periods = state.Periods.Put(
                p => p.Id == Offer.Id,
                Offer with
                {
                    ReadyOn = Offer.Ready ? decision.Today : null,
                    Releases =
                    [
                        .. Offer.Releases,
                        .. state.Periods.FirstOrDefault(p => p.Id == Offer.Id)?.Releases ?? [],
                    ],
                }
            ),
        };
}

[StoredAs("ChargesCame")]
internal sealed record ChargesReceived(StandaloneCharges Charges) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state with
        {
            StandaloneCharges = state.StandaloneCharges.Add(Charges),
        };
}

/// <summary>Staff let a period past one of the customer's checks.</summary>
public sealed record ReleaseBill(string Code, string Period, string? Note) : Message<Customer>
{
    /// <inheritdoc cref="Release.Spread"/>
    [OmitWhenFalse]
    public bool Spread { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        if (!HoldReason.CanRelease(Code))
            throw new Refusal($"An item of {Code} cannot be released: it clears itself when its cause goes.");
        if (Code == "back-billing-limit" && string.IsNullOrWhiteSpace(Note))
            throw new Refusal("Old usage may be billed only for tampering or a meter error. Say which in the note.");
        var release = new Release(Code, decision.Actor ?? "", decision.Today, Note) { Spread = Spread };
        return state with
        {
            Periods = state.Periods.Change(p => p.Id == Period, p => p with { Releases = p.Releases.Add(release) }),
        };
    }
}

/// <summary>
/// Staff give up a period. Of one that was billed before, they give up only what the new bill would add.
/// </summary>
public sealed record WriteOffPeriod(string Period) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.Periods.FirstOrDefault(p => p.Id == Period) is not { } billable)
            return state;
        if (!billable.Ready)
            throw new Refusal("The period is still held at its service point. Solve or write off that item first.");
        if (!billable.Capped && state.ReversedPeriods.Any(r => r.IsRebilledBy(billable)))
            return state with { Periods = state.Periods.Replace(billable, billable with { Capped = true }) };
        decision.Write(new BillingRow(billable.Id, state.Account, null));
        return state with { Periods = state.Periods.Remove(billable) };
    }
}
