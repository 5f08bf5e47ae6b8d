namespace Rep.Domain.Market;

public static class MarketLists
{
    public const string Rejected = "rejected";
    public const string FastTrack = "fast-track";
    public const string Dropped = "dropped";
    public const string CancelRequest = "cancel-request";
    public const string Unexecutable = "unexecutable";
    public const string ServiceOrderRejected = "service-order-rejected";
    public const string UnknownOriginal = "unknown-original";
    public const string Suspension = "suspension";
    public const string OutboundErrors = "outbound-errors";
    public const string Overdue = "overdue-response";
}
