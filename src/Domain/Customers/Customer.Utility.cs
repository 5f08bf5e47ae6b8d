using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Market;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    public DropNotice? DropNotice { get; init; }

    /// <summary>
    /// Those of its market. With services in two, they are the ones under which nobody is disconnected.
    /// </summary>
    public MarketRules Rules =>
        (Supplies.FirstOrDefault(s => !s.Premise.Rules.Disconnects) ?? Supplies.FirstOrDefault())?.Premise.Rules
        ?? MarketRules.Of(default);
}

public sealed partial record Supply
{
    /// <summary>The latest.</summary>
    public BillWindow? Window { get; init; }

    /// <summary>Charges that wait for a window.</summary>
    public ImmutableArray<UnsentCharges> Unsent { get; init; } = [];

    /// <summary>Interim charges that the next bill gives back.</summary>
    public Money? Advance { get; init; }

    public BillModel? BillModel => Premise.UtilityAccount?.BillModel;
}
