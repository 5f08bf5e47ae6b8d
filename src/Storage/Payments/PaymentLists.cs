using Rep.Domain.Payments;
using Rep.Storage.Lists;

namespace Rep.Storage.Payments;

public sealed class ReceivedPaymentRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("account", "Account"),
            Filter.Is("reference", "Reference"),
            new("source", "Source", text => $"source IN ({text}, {text.ToLowerInvariant().Replace(' ', '-')})"),
            Filter.Is<PaymentStatus>("status", "Status"),
            Filter.From("date"),
            Filter.To("date"),
            new("suspense", null, _ => $"account IS NULL AND kept > 0"),
        ];

    private protected override string Order => "date DESC, id DESC";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM payments";
}

public sealed class BalanceAdjustmentRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("account", "Account"),
            Filter.Is<AdjustmentStatus>("status", "Status"),
            Filter.Is<AdjustmentReason>("reason", "Reason"),
            Filter.From("date"),
            Filter.To("date"),
        ];

    private protected override string Order => "date DESC, id DESC";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM adjustments";
}

public sealed class PaidRefundRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("account", "Account"),
            Filter.Is("paid_by", "Paid by", ["bank", "cheque"]),
            Filter.From("date"),
            Filter.To("date"),
        ];

    private protected override string Order => "date DESC, id DESC";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT *, CASE WHEN method IS NULL THEN 'cheque' ELSE 'bank' END AS paid_by FROM refunds";
}

public sealed class NachaFileRows : ListedRows
{
    private protected override string Order => "name DESC";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT name, effective, entries, debits, credits, sent, sent_by FROM bank_files";
}

public sealed class OwedInvoiceRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("tdsp", "TDSP"),
            Filter.Is("esiid", "ESI ID"),
            new(
                "standing",
                "Standing",
                word => word == "disputed" ? (Sql)$"disputed" : $"NOT disputed",
                ["disputed", "undisputed"]
            ),
        ];

    private protected override string Order => "date, id";

    private protected override Sql Select(ListQuery query) => InvoiceQueries.Owed;
}

public sealed class SentRemittanceRows : ListedRows
{
    private protected override string Order => "id DESC";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM remittances";
}
