using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>The time for which one customer holds a service point.</summary>
/// <param name="Number">Counts the point's services from 1.</param>
internal sealed partial record Service(int Number, string Account, ServiceStatus Status, LocalDate Start)
{
    /// <summary>Excluded, like the end of a period.</summary>
    public LocalDate? End { get; init; }

    /// <summary>The final usage that ended it has been cancelled, and its replacement may end on another day.</summary>
    public bool EndInDoubt { get; init; }

    public EndReason? EndReason { get; init; }

    /// <summary>Usage up to this day was billed by another system.</summary>
    public LocalDate? BilledThrough { get; init; }

    /// <summary>Whether power has flowed under it.</summary>
    public bool HasBegun =>
        Status is not (ServiceStatus.PendingEnrolment or ServiceStatus.Rejected)
        && (Status != ServiceStatus.Closed || End > Start);
}

internal enum ServiceStatus
{
    PendingEnrolment,
    Energized,
    PendingDisconnect,
    Disconnected,
    PendingEnd,
    Rejected,
    Closed,
}

internal enum EndReason
{
    Switch,
    Move,
    NonPayment,
    MassTransition,

    /// <summary>Rescinded, or gained by mistake.</summary>
    Returned,
}

internal static class ServiceStatuses
{
    public static string Code(this ServiceStatus status) =>
        status switch
        {
            ServiceStatus.PendingEnrolment => "PE",
            ServiceStatus.Energized => "E",
            ServiceStatus.PendingDisconnect => "PD",
            ServiceStatus.Disconnected => "D",
            ServiceStatus.PendingEnd => "PM",
            ServiceStatus.Rejected => "R",
            _ => "C",
        };
}

/// <summary>A service that is already running, or has run, comes in from an accounts file.</summary>
internal sealed record ServiceLoaded(string Account, LocalDate Start, LocalDate? End, Premise Premise, Terms Terms)
    : Message<ServicePoint>
{
    public TakingOver.CarriedService? Carried { get; init; }

    /// <summary>For a row that names no class. A service that is already in the book keeps its own.</summary>
    public CustomerClass? ClassIfNew { get; init; }

    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var known = state.Services.FirstOrDefault(s => s.Account == Account && s.Start == Start);
        var end = End ?? known?.End;
        if (
            Carried?.HasBegun != false
            && state.Services.FirstOrDefault(s => s != known && s.HasBegun && !(s.End <= Start) && !(end <= s.Start))
                is { } other
        )
        {
            decision.Raise(
                new Concern(
                    "service-overlap",
                    Worklists.InboundErrors,
                    $"{Account}/{Start.Iso()}",
                    $"The service of {Account} from {Start.Iso()} was not loaded: {other.Account} holds the point from {other.Start.Iso()}."
                )
                {
                    Account = Account,
                    EsiId = state.Id,
                }
            );
            return state;
        }

        // The market knows better than a file that is loaded again: an end that it gave stands.
        var service = known ?? new Service(state.Services.Length + 1, Account, ServiceStatus.Energized, Start);
        if (service.End is null && End is { } last)
            service = service with
            {
                End = last,
                Status = last <= decision.Today ? ServiceStatus.Closed : service.Status,
            };

        var premise = state.Services.Any(s => s.Start > Start)
            ? state.Premise
            : Premise with
            {
                Address = Premise.Address.Over(state.Premise.Address),
                LoadProfile = Premise.LoadProfile ?? state.Premise.LoadProfile,
                LoadZone = Premise.LoadZone ?? state.Premise.LoadZone,
                LossCode = Premise.LossCode ?? state.Premise.LossCode,
                Membership = Premise.Membership ?? state.Premise.Membership,
                UtilityAccount =
                    state.Premise.UtilityAccount is { } was && Premise.UtilityAccount is { } now
                        ? now with
                        {
                            Number = was.Number,
                            Former = was.Former,
                        }
                        : Premise.UtilityAccount,
            };
        var terms = known is null ? Terms with { Class = Terms.Class ?? ClassIfNew } : Terms;
        decision.Send(Account, new TermsAgreed(state.Id, service.Number, terms));
        var expected = known is null ? Usage.MissingUsage.ExpectedFrom(premise, Start, decision.Today) : null;
        state = state with { Premise = premise, ExpectsUsageFrom = expected ?? state.ExpectsUsageFrom };
        return Carried?.Apply(state, service, isNew: known is null, decision) ?? state.With(service, decision);
    }
}
