using Rep.Portal.Access;
using Rep.Portal.Accounting;
using Rep.Portal.Billing;
using Rep.Portal.Care;
using Rep.Portal.Catalogue;
using Rep.Portal.Collections;
using Rep.Portal.Commercial;
using Rep.Portal.Integrators;
using Rep.Portal.Market;
using Rep.Portal.Payments;
using Rep.Portal.Phone;
using Rep.Portal.Prepay;
using Rep.Portal.Reconciliation;
using Rep.Portal.Site;
using Rep.Portal.TakingOver;
using Rep.Portal.Wholesale;
using Rep.Portal.Work;

namespace Rep.Portal;

/// <summary>What the portal is made of, besides the book's operations and its pages.</summary>
internal static class PortalServices
{
    public static readonly IReadOnlyList<Type> Parts =
    [
        typeof(SingleSignOn),
        typeof(StaffAccess),
        typeof(ReportDownloads),
        typeof(BillDownloads),
        typeof(LabelDownload),
        typeof(CollectionRoutes),
        typeof(CommercialDownloads),
        typeof(ErrandDownloads),
        typeof(HttpApi),
        typeof(SoapApi),
        typeof(ListDownloads),
        typeof(MarketPart),
        typeof(PaymentRoutes),
        typeof(PhoneLine),
        typeof(TextRoutes),
        typeof(SummaryDownload),
        typeof(BulkInsertDownload),
        typeof(SiteDownloads),
        typeof(SitePart),
        typeof(TakingOverRoutes),
        typeof(WholesaleDownloads),
        typeof(CarePart),
        typeof(WorkPart),
    ];

    public static IServiceCollection Add(IServiceCollection services, Book book)
    {
        book.AddTo(services)
            .AddSingleton<StaffSessions>()
            .AddSingleton<ReportDays>()
            .AddSingleton<HealthCheck>()
            .AddSingleton<PhoneLine>()
            .AddSingleton<ApiCalls>();
        foreach (var service in ApiCalls.Services)
            services
                .AddSingleton(service)
                .AddSingleton(typeof(ApiService), provider => provider.GetRequiredService(service));
        return services;
    }

    /// <summary>The parts are made before the application is, since they add to it.</summary>
    public static IEnumerable<PortalPart> PartsOf(Book book)
    {
        var services = Add(new ServiceCollection(), book).BuildServiceProvider();
        return Parts.Select(part => (PortalPart)ActivatorUtilities.CreateInstance(services, part));
    }
}
