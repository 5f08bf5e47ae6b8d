namespace Rep.Domain.Usage;

/// <summary>Who let a period past a check that it failed.</summary>
public sealed record Release(string Code, string By, LocalDate On, string? Note = null)
{
    /// <summary>Whether intervals that do not match their read are to be scaled to it.</summary>
    [OmitWhenFalse]
    public bool Spread { get; init; }
}

public sealed record WaitingUsage(MeterUsage Usage, LocalDate Received)
{
    public ImmutableArray<Release> Releases { get; init; } = [];

    /// <summary>The customer who has been shown it, to check that it can be priced.</summary>
    public string? ShownTo { get; init; }
}

public sealed record WaitingInvoice(DeliveryInvoice Invoice, LocalDate Received)
{
    public ImmutableArray<Release> Releases { get; init; } = [];
}

/// <param name="Original">The reference that it cancels. A cancel with none goes by its dates.</param>
public sealed record EarlyCancel(
    bool OfInvoice,
    string? Original,
    LocalDate? Start,
    LocalDate? End,
    Source Source,
    LocalDate Received
)
{
    /// <summary>The usage that a cancelled invoice belonged to.</summary>
    public string? Usage { get; init; }

    public string Subject => $"cancel {Original ?? Start?.Iso()}";

    public bool Cancels(string reference, LocalDate? start, LocalDate? end) =>
        Original is null ? Start == start && End == end : Original == reference;
}

public enum Standing
{
    Waiting,

    /// <summary>It has gone on from its service point.</summary>
    Passed,
    Void,
}

[Table("usages", Write.Upsert)]
public sealed record UsageRow(
    string Id,
    EsiId Esiid,
    AccountNumber? Account,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal Quantity,
    string? Meter,
    LocalDate Received,
    Standing Standing,
    string? Invoice,
    long TransactionId,
    MeterUsage Usage
) : Row
{
    public static string IdOf(EsiId esiid, string reference) => $"{esiid}/{reference}";

    public static UsageRow Of(
        EsiId esiid,
        WaitingUsage waiting,
        Standing standing,
        AccountNumber? account = null,
        string? invoice = null
    )
    {
        var usage = waiting.Usage;
        return new(
            IdOf(esiid, usage.Reference),
            esiid,
            account,
            usage.Start,
            usage.End,
            usage.Quantity,
            usage.Meters.LastOrDefault()?.Meter,
            waiting.Received,
            standing,
            invoice,
            usage.Source.Transaction,
            usage
        );
    }
}

[Table("invoices", Write.Upsert)]
public sealed record InvoiceRow(
    string Id,
    EsiId Esiid,
    AccountNumber? Account,
    string Tdsp,
    LocalDate Date,
    Money Total,
    LocalDate Received,
    Standing Standing,
    string? Usage,
    long TransactionId,
    DeliveryInvoice Invoice
) : Row
{
    public static InvoiceRow Of(
        EsiId esiid,
        WaitingInvoice waiting,
        Standing standing,
        AccountNumber? account = null,
        string? usage = null
    )
    {
        var invoice = waiting.Invoice;
        return new(
            UsageRow.IdOf(esiid, invoice.Number),
            esiid,
            account,
            invoice.Tdsp,
            invoice.Date,
            invoice.Owed,
            waiting.Received,
            standing,
            usage,
            invoice.Source.Transaction,
            invoice
        );
    }
}
