using static Rep.Domain.Market.MarketLists;

namespace Rep.Domain.Work;

public static class Worklists
{
    public const string Billing = "billing";
    public const string Protection = "protection";
    public const string Payments = "payments";
    public const string InboundErrors = "inbound-errors";
    public const string Variances = "variances";
    public const string Complaints = "complaints";
    public const string Approvals = "approvals";
    public const string Finance = "finance";

    public static readonly ImmutableArray<string> All =
    [
        Billing,
        Protection,
        Payments,
        Rejected,
        FastTrack,
        Dropped,
        CancelRequest,
        Unexecutable,
        ServiceOrderRejected,
        UnknownOriginal,
        Suspension,
        InboundErrors,
        OutboundErrors,
        Overdue,
        Variances,
        Complaints,
        Approvals,
        Finance,
    ];
}
