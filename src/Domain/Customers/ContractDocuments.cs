using Rep.Domain.Collections;
using Rep.Domain.Market;

namespace Rep.Domain.Customers;

/// <summary>Which documents a contract has had, and when.</summary>
/// <param name="Label">The version of the Facts Label, or null if none was enclosed.</param>
public sealed record DocumentsGiven(string Letter, LocalDate Date, string Terms, string Rights, string? Label)
{
    /// <summary>A contract of format 2 names its product's version, and only its letter has the label.</summary>
    [OmitWhenFalse]
    public bool IsLabelArchived { get; init; }
}

/// <summary>A customer is owed a Facts Label that cannot be made until a wires company's tariff is set up.</summary>
[Table("labels_owed", Write.Upsert, Keys = 2)]
internal sealed record LabelOwed(AccountNumber Account, string Tdsp) : Row
{
    public override Row Unlisted() => new LabelGiven(Account, Tdsp);
}

[Table("labels_owed", Write.Delete, Keys = 2)]
internal sealed record LabelGiven(AccountNumber Account, string Tdsp) : Row;

/// <summary>
/// 16 TAC 25.475: the Terms of Service, the Facts Label and Your Rights as a Customer go with every new contract.
/// </summary>
internal static class ContractDocuments
{
    // 16 TAC 25.474(j): what is posted is taken to arrive three days later.
    private const int DaysInThePost = 3;

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Contact is null)
            return customer;

        foreach (var supply in customer.Supplies.Where(each => Owed(each).Any()))
        {
            var contracts = supply.Contracts.Change(
                each => each.DocumentsDue,
                each => Give(customer, supply, each, decision)
            );
            customer = customer.With(supply with { Contracts = contracts });
            if (contracts.Any(each => each.DocumentsDue))
                decision.WakeOn(decision.Today.PlusDays(1));
        }

        return customer;
    }

    public static IEnumerable<Row> LabelsOwed(Customer customer) =>
        customer
            .Supplies.Where(supply => Owed(supply).Any(contract => contract.Documents is not null))
            .Select(supply => new LabelOwed(customer.Account, supply.Premise.Tdsp));

    /// <summary>
    /// The day on which the documents of an order reached its customer. Null while they have not left.
    /// </summary>
    public static LocalDate? Received(Order order, EsiId esiid, Decision decision)
    {
        var letters = decision
            .Read<LetterRow>(nameof(LetterRow.Account), order.Account)
            .Where(row => row is { Kind: LetterType.ContractDocuments, Letter.Facts.MayRescind: true })
            .Where(row => row.Date >= order.Placed && row.Letter.Facts.EsiId == esiid);
        var deliveries = decision.Read<Billing.DeliveryRow>(
            nameof(Billing.DeliveryRow.Document),
            letters.Select(row => row.Id)
        );
        if (deliveries.Any(delivery => delivery.Sent is null))
            return null;

        return deliveries.Max(delivery =>
            delivery.Sent?.PlusDays(delivery.Channel == DeliveryChannel.Print ? DaysInThePost : 0)
        ) ?? order.Placed;
    }

    private static IEnumerable<Contract> Owed(Supply supply) =>
        supply.Service is { Status: not (ServiceStatus.Closed or ServiceStatus.Rejected) }
            ? supply.Contracts.Where(contract => contract.DocumentsDue)
            : [];

    /// <summary>
    /// With no tariff there is no label. The rest goes at once, and all goes again when the label can be made.
    /// </summary>
    private static Contract Give(Customer customer, Supply supply, Contract contract, Decision decision)
    {
        if (contract.AsSold(decision.Catalogue) is not { } product)
            return contract;

        var needsLabel = supply.Premise.Rules.HasFactsLabels;
        var label = needsLabel
            ? PlanFacts.IfQuotable(
                product,
                supply.Premise.Tdsp,
                customer.ClassOf(supply),
                decision.Catalogue,
                decision.Today
            )
            : null;
        if (contract.Documents is not null && label is null)
            return contract;

        var terms = Enclosure.Of(LetterType.TermsOfService, customer, decision);
        var rights = Enclosure.Of(LetterType.YourRights, customer, decision);
        var isSwitch =
            contract == supply.Contracts[0]
            && !supply.Service!.ByTransition
            && customer.Orders.LastOrDefault(order => order.EsiId == supply.EsiId && order.Kind.Starts())?.Kind
                == OrderKind.Switch;
        var facts = new LetterFacts
        {
            EsiId = supply.EsiId,
            ServiceAddress = supply.Place,
            Plan = product.Name,
            Start = LocalDate.Max(contract.From, supply.Service!.Start),
            Label = label,
            Product = product,
            MayRescind = isSwitch,
            Prepaid = product.Prepaid,
            Enclosures = product.Prepaid is null
                ? [terms, rights]
                : [terms, rights, Enclosure.Of(LetterType.PrepaidDisclosure, customer, decision)],
        };
        if (label is not null)
            decision.Write(label.Archived(customer.ClassOf(supply), decision.Catalogue.Company, decision.Today));
        var letter = Letters.Write(customer, LetterType.ContractDocuments, facts, decision);
        return contract with
        {
            Documents = new(letter, decision.Today, terms.Version, rights.Version, label?.Version)
            {
                IsLabelArchived = label is not null,
            },
            DocumentsDue = needsLabel && label is null,
        };
    }
}
