using Rep.Portal.Commissions;

namespace Rep.Portal.Integrators;

/// <summary>Every call of the API, by scope.</summary>
internal sealed class ApiCalls(IEnumerable<ApiService> services)
{
    public static readonly IReadOnlyList<Type> Services =
    [
        typeof(AgentService),
        typeof(BillingService),
        typeof(CashAgentService),
        typeof(DeviceService),
        typeof(LocationService),
        typeof(MatrixService),
        typeof(OrderService),
        typeof(OrderStatusService),
        typeof(PaymentService),
        typeof(QuoteService),
        typeof(WeatherService),
    ];

    public IReadOnlyList<ApiCall> All { get; } =
    [.. services.OrderBy(service => service.Scope).SelectMany(service => service.Calls)];
}
