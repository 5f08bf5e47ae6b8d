using Microsoft.Extensions.DependencyInjection;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Care;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Commercial;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Filings;
using Rep.Operations.Imports;
using Rep.Operations.Integrators;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Reconciliation;
using Rep.Operations.Settlement;
using Rep.Operations.Wholesale;

namespace Rep.Operations.Work;

/// <summary>
/// Every job, by the name that <c>rep run</c> takes. <see cref="Night"/> has the order of those that run each day.
/// </summary>
public sealed class Jobs(IServiceProvider services)
{
    private static readonly Dictionary<string, Type> ByName = new()
    {
        ["aging"] = typeof(AgingTotals),
        ["alerts"] = typeof(AlertRound),
        ["bank"] = typeof(SendToBank),
        ["bank-download"] = typeof(BankDownload),
        ["bank-upload"] = typeof(BankUpload),
        ["calls"] = typeof(PlaceCalls),
        ["card-payouts"] = typeof(CardPayouts),
        ["cards"] = typeof(ChargeCards),
        ["collect"] = typeof(CollectMarketFiles),
        ["collection-agency"] = typeof(AgencyFile),
        ["commissions"] = typeof(CommissionRun),
        ["compare-cards"] = typeof(CompareCards),
        ["day-costs"] = typeof(DayCosts),
        ["deliver"] = typeof(Deliver),
        ["due-work"] = typeof(DueWork),
        ["finish-import"] = typeof(FinishImport),
        ["forecast"] = typeof(IssueForecast),
        ["forget-requests"] = typeof(ForgetRequests),
        ["interval-totals"] = typeof(AddUpIntervals),
        ["labels"] = typeof(Labels),
        ["match-bank"] = typeof(BankReconciliation),
        ["matrix"] = typeof(BuildMatrix),
        ["monthly-customer-file"] = typeof(MonthlyCustomerFile),
        ["morning"] = typeof(Morning),
        ["offers"] = typeof(FollowOffers),
        ["reconcile"] = typeof(Reconcile),
        ["refunds"] = typeof(PayRefunds),
        ["remit-nightly"] = typeof(RemitNightly),
        ["rules"] = typeof(RuleRun),
        ["send"] = typeof(SendMarketFiles),
        ["send-urgent"] = typeof(SendUrgentOrders),
        ["settle"] = typeof(Settling),
        ["texts"] = typeof(SendTexts),
        ["unclaimed-letters"] = typeof(WriteToOwners),
        ["usage-news"] = typeof(SendUsageNews),
        ["verify"] = typeof(NightlyProof),
        ["watch-folders"] = typeof(WatchFolders),
        ["watch-variances"] = typeof(NightlyReconcile),
        ["webhooks"] = typeof(PostWebhooks),
        [OurCustomerFile.Family] = typeof(OurCustomerFile),
    };

    public static IReadOnlyList<string> Names { get; } = [.. ByName.Keys.Order(StringComparer.Ordinal)];

    internal static IEnumerable<Type> Types => ByName.Values;

    public IEnumerable<Job> All() => Names.Select(Named);

    public Job Named(string name) =>
        ByName.TryGetValue(name, out var type)
            ? (Job)services.GetRequiredService(type)
            : throw new Refusal($"There is no job '{name}'. The jobs are {string.Join(", ", Names)}.");

    internal static string NameOf(Job job) => ByName.First(entry => entry.Value == job.GetType()).Key;
}
