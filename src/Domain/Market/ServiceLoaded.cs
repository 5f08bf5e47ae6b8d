using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>A service that is already running, or has run, comes in from an accounts file.</summary>
public sealed record ServiceLoaded(AccountNumber Account, LocalDate Start, LocalDate? End, Premise Premise, Terms Terms)
    : Message<ServicePoint>
{
    public TakingOver.CarriedService? Carried { get; init; }

    /// <summary>For a row that names no class. A service that is already in the book keeps its own.</summary>
    public CustomerClass? ClassIfNew { get; init; }

    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var known = state.Services.FirstOrDefault(each => each.Account == Account && each.Start == Start);
        if (Overlapped(state, known) is { } other)
        {
            var reason =
                $"The service of {Account} from {Start.Iso()} was not loaded: "
                + $"{other.Account} holds the point from {other.Start.Iso()}.";
            decision.Raise(
                new WorkItem("service-overlap", Worklists.InboundErrors, $"{Account}/{Start.Iso()}", reason)
                {
                    Account = Account,
                    EsiId = state.Id,
                }
            );
            return state;
        }

        // The market knows better than a file that is loaded again: an end that it gave stands.
        var service = known ?? new Service(state.Services.Length + 1, Account, ServiceStatus.Energized, Start);
        if (service.End is null && End is { } end)
            service = service with
            {
                End = end,
                Status = end <= decision.Today ? ServiceStatus.Closed : service.Status,
            };

        var terms = known is null ? Terms with { Class = Terms.Class ?? ClassIfNew } : Terms;
        decision.Send(Account, new TermsAgreed(state.Id, service.Number, terms));

        var isLatest = state.Services.All(each => each.Start <= Start);
        var premise = isLatest ? PremiseOver(state.Premise) : state.Premise;
        var expected = known is null ? Usage.MissingUsage.ExpectedFrom(premise, Start, decision.Today) : null;
        state = state with { Premise = premise, ExpectsUsageFrom = expected ?? state.ExpectsUsageFrom };
        return Carried?.Apply(state, service, isNew: known is null, decision) ?? state.With(service, decision);
    }

    private Service? Overlapped(ServicePoint state, Service? known)
    {
        if (Carried is { HasBegun: false })
            return null;

        var end = End ?? known?.End ?? LocalDate.MaxIsoValue;
        return state.Services.FirstOrDefault(other =>
            other != known && other.HasBegun && !other.EndsBy(Start) && other.Start < end
        );
    }

    /// <summary>What the file leaves out stays as it was, and so does a utility's account number.</summary>
    private Premise PremiseOver(Premise known) =>
        Premise with
        {
            Address = Premise.Address.Over(known.Address),
            LoadProfile = Premise.LoadProfile ?? known.LoadProfile,
            LoadZone = Premise.LoadZone ?? known.LoadZone,
            LossCode = Premise.LossCode ?? known.LossCode,
            Membership = Premise.Membership ?? known.Membership,
            UtilityAccount =
                known.UtilityAccount is { } was && Premise.UtilityAccount is { } now
                    ? now with
                    {
                        Number = was.Number,
                        Former = was.Former,
                    }
                    : Premise.UtilityAccount,
        };
}
