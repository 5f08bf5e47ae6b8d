using Rep.Domain.Market;

namespace Rep.Domain.Usage;

/// <summary>
/// Staff let usage or an invoice past one check. Releasing <c>unmatched-usage</c> bills the energy alone.
/// </summary>
public sealed record ReleaseAtPoint(string Code, string Reference, string? Note) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (!HoldReason.CanRelease(Code))
            throw new Refusal($"An item of {Code} cannot be released: it clears itself when what it lacks comes.");
        var release = new Release(Code, decision.Actor ?? "", decision.Today, Note);
        return state with
        {
            Usages = state.Usages.Change(
                u => u.Usage.Reference == Reference,
                u => u with { Releases = u.Releases.Add(release) }
            ),
            Invoices = state.Invoices.Change(
                i => i.Invoice.Number == Reference,
                i => i with { Releases = i.Releases.Add(release) }
            ),
            Past = state.Past.Change(
                p => p.Reference == Reference && Code == "period-gap",
                p => p with { AfterGap = false }
            ),
        };
    }
}

/// <summary>Staff decide that usage, an invoice or a stray cancel will never be billed.</summary>
public sealed record WriteOffAtPoint(string Reference, string Reason) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (state.EarlyCancels.FirstOrDefault(c => c.Subject == Reference) is { } cancel)
            return state with { EarlyCancels = state.EarlyCancels.Remove(cancel) };
        if (state.Past.Any(p => p.Reference == Reference && p.AfterGap))
            return state with
            {
                Past = state.Past.Change(p => p.Reference == Reference, p => p with { AfterGap = false }),
            };

        var usage = state.Usages.FirstOrDefault(u => u.Usage.Reference == Reference)?.Usage;
        var invoice = state.Invoices.FirstOrDefault(i =>
            usage is null
                ? i.Invoice.Number == Reference
                : i.Invoice.PairsWithUsage && i.Invoice.BelongsTo(usage.Reference, usage.Start, usage.End)
        );
        if (usage is not null)
            state = Cancels.VoidUsage(
                state,
                decision.Read<UsageRow>(nameof(UsageRow.Id), UsageRow.IdOf(state.Id, Reference))[0],
                Reason,
                decision
            );
        if (invoice is null)
            return state;

        // The wires company is still owed for a point that we serve, whatever we choose to bill.
        var owed = !state.Services.IsEmpty && usage is not null;
        if (owed)
            DeliveryCosts.Accept(invoice.Invoice, decision);
        decision.Write(InvoiceRow.Of(state.Id, invoice, owed ? Standing.Passed : Standing.Void));
        return state with { Invoices = state.Invoices.Remove(invoice) };
    }
}
