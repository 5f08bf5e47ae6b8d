using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Collections;
using Rep.Operations.Catalogue;
using Rep.Operations.Customers;
using Rep.Operations.Work;
using Rep.Storage.Collections;
using Rep.Storage.Market;

namespace Rep.Operations.Collections;

/// <summary>A disconnection that is coming, with its guards as they would stand on the day.</summary>
public sealed record ComingDisconnection(
    AccountNumber Account,
    string Name,
    EsiId EsiId,
    OrderKind Kind,
    Money Amount,
    ImmutableArray<Guard> Guards
)
{
    public County? County { get; init; }

    public bool WasNoticed { get; init; }
}

/// <summary>What collections staff do.</summary>
public sealed class CollectionsDesk(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    CatalogueEditor catalogueEditor,
    BookClock clock,
    Auditor auditor,
    AccountNumbers accountNumbers,
    WorkDesk desk,
    Remedies remedies
)
{
    public async Task<ChangeResult> Protect(
        Actor actor,
        string typedAccount,
        Protection protection,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        if (protection.To < protection.From)
            throw new Refusal("A protection cannot end before it starts.");

        var account = await accountNumbers.AsTyped(typedAccount);
        return await grains.Collections(account).Call(customer => customer.Protect(request, protection));
    }

    public Task<ChangeResult> RemoveProtection(
        Actor actor,
        AccountNumber account,
        RemoveProtection removal,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        return grains.Collections(account).Call(customer => customer.RemoveProtection(request, removal));
    }

    /// <summary>A plan for someone who has no right to one needs the permission to approve.</summary>
    public Task<ChangeResult> StartPlan(
        Actor actor,
        AccountNumber account,
        int installments,
        Money downPayment,
        bool switchHold,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.ManageCollections, requestId);
        var plan = new StartPaymentPlan(installments, downPayment, switchHold)
        {
            ByException = actor.May(Permission.Approve),
        };
        return grains.Collections(account).Call(customer => customer.StartPaymentPlan(request, plan));
    }

    public Task<ChangeResult> RecordPlanSigned(Actor actor, AccountNumber account)
    {
        var request = actor.Request(Permission.ManageCollections);
        return grains.Collections(account).Call(customer => customer.RecordPlanSigned(request));
    }

    public Task<ChangeResult> RecordCallConsent(Actor actor, AccountNumber account, bool isGiven)
    {
        var request = actor.Request(Permission.ManageCollections);
        return grains.Collections(account).Call(customer => customer.ConsentToRecordedCalls(request, isGiven));
    }

    public Task<TreatmentStep> ReleaseTreatment(Actor actor, AccountNumber account, string? requestId = null)
    {
        var request = actor.Request(Permission.Approve, requestId);
        return grains.Collections(account).Call(customer => customer.ReleaseTreatment(request));
    }

    public async Task HoldForWeather(
        Actor actor,
        IEnumerable<string> counties,
        LocalDate from,
        LocalDate to,
        bool heatAdvisory
    )
    {
        actor.Need(Permission.ManageCollections);
        var catalogue = await catalogues.Current();
        await catalogueEditor.Change(
            actor,
            Permission.ManageCollections,
            [.. counties.Select(county => WeatherHold.Entered(county, from, to, heatAdvisory, catalogue))]
        );
    }

    /// <summary>Those of some counties in which the book has no service point.</summary>
    public static async Task<List<string>> Unserved(Reader reader, IEnumerable<string> counties) =>
        [.. counties.ExceptBy((await reader.CountiesServed()).Select(County.KeyOf), County.KeyOf)];

    /// <summary>Lets every disconnection that waits behind the cap go on, and says how many there were.</summary>
    public async Task<int> ReleaseBatch(Actor actor, string reason)
    {
        actor.Need(Permission.Approve);
        var released = 0;
        foreach (var item in await database.CappedDisconnections())
        {
            try
            {
                await desk.Solve(actor, remedies.Named("release-disconnection"), item, reason);
                released++;
            }
            catch (Refusal)
            {
                // The customer has paid meanwhile, or someone else has released them.
            }
        }

        await database.Write(auditor.Entry(actor, "ReleaseDisconnections", "disconnections", $"{released}: {reason}"));
        return released;
    }

    public Task HoldForDisaster(Actor actor, DisasterHold hold)
    {
        actor.Need(Permission.ManageCollections);
        return catalogueEditor.Change(actor, Permission.ManageCollections, hold.Checked());
    }

    /// <summary>Checks a template and saves it. Letters that are already written keep their wording.</summary>
    public Task Reword(Actor actor, LetterType type, Language language, string source)
    {
        actor.Need(Permission.ManageCollections);
        return catalogueEditor.Change(
            actor,
            Permission.ManageCollections,
            new LetterWording(
                type,
                language,
                Typed.Read(source, text => LetterPaper.Template(type, language, text)).Source
            )
        );
    }

    public async Task RecordCall(Actor actor, string id, string outcome)
    {
        actor.Need(Permission.ManageCollections);
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<CollectionSettings>();
        var account = await database.AccountOfCall(id) ?? throw new Refusal($"There is no call {id}.");
        if (
            !catalogue.IsSandbox
            && !Calls.IsLawfulHour(clock.Now, settings, (await grains.CustomerOf(new AccountNumber(account))).Rules)
        )
            throw new Refusal(Calls.Hours(settings));
        await auditor.Change(
            actor,
            Permission.ManageCollections,
            "RecordCall",
            $"call/{id}",
            outcome,
            async transaction =>
            {
                if (await transaction.RecordCall(catalogue.DateAt(clock.Now), actor.Name, outcome, id) == 0)
                    throw new Refusal("That call has already been made.");
            }
        );
    }

    /// <summary>
    /// The orders that treatment would try on a day, if nothing changed before it. It decides and stores nothing.
    /// </summary>
    public async Task<List<ComingDisconnection>> ComingDisconnections(Actor actor, LocalDate day, int most)
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        var history = new Dictionary<Lookup, Row[]>();
        var all = new List<ComingDisconnection>();
        foreach (var account in await database.AccountsToDisconnectBy(day))
        {
            if (all.Count >= most)
                break;
            var customer = (await database.StateOf<Customer>(account))!;
            var decision = new Decision(new Recipient(Customer.Kind, account), catalogue, day, clock.Now, history);
            ComingDisconnection Of(Supply supply, OrderKind kind) =>
                new(
                    customer.Account,
                    customer.Contact!.Name,
                    supply.EsiId,
                    kind,
                    customer.Treatment!.Unpaid(customer, decision),
                    Guards.Check(customer, supply, kind, null, decision)
                )
                {
                    County = supply.Premise.Rules.FindCounty(supply.Premise.Address.County),
                    WasNoticed = customer.Treatment.Notice.Sent is not null,
                };
            all.AddRange(
                await database.Decide(history, () =>
                    Disconnecting.DueOrders(customer, decision).Select(due => Of(due.Supply, due.Kind)).ToList()
                )
            );
        }

        return all;
    }
}

internal sealed class ReleaseDisconnection : Remedy
{
    public override Permission Permission => Permission.Approve;

    public override bool AppliesTo(HeldItem item) => item.Code == Ladder.CapCode;

    public override string? Asks(string code) => "Reason";

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerCollections>(customer => customer.ReleaseTreatment(solving.Request));
}

internal sealed class ConfirmLifeSupport : Remedy
{
    public override Permission Permission => Permission.ManageCollections;

    public override bool AppliesTo(HeldItem item) => item.Code == LifeSupport.Overdue;

    public override Task Solve(RemedyUse solving) =>
        solving.Ask<ICustomerCollections>(customer => customer.ConfirmLifeSupport(solving.Request));
}
