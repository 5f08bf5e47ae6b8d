using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Storage.Customers;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>What an order needs besides, where its service point is a utility's account.</summary>
public sealed class UtilityOrdering(Database database)
{
    /// <summary>Null in a market that has ESI IDs.</summary>
    public static Premise? PremiseAt(RetailMarket? market, string utility, UtilityAccount account)
    {
        var rules = MarketRules.Of(market ?? default);
        return rules.HasUtilityAccounts ? new(utility) { Market = rules.Market, UtilityAccount = account }
            : account.Commodity == Commodity.Electric ? null
            : throw new FieldRefusal("commodity", $"{rules.Name} has only electricity. Give the market.");
    }

    /// <summary>
    /// The form with the key of its point in place of the number that was typed, and that point as it is or will be.
    /// </summary>
    public async Task<(OrderForm Form, Premise? Premise)> Locate(OrderForm form)
    {
        var named = EsiId.Parse(form.EsiId);
        var duns = form.Detail("tdsp") is { } text ? Ordering.Duns(text) : null;
        var market = Parse(form, "market", UtilityCells.Market);
        var commodity = Parse(form, "commodity", UtilityCells.Commodity);
        var model = Parse(form, "billModel", UtilityCells.BillModel);
        if (market is { } asked && !MarketRules.Of(asked).HasUtilityAccounts)
            return (form, null);

        var known = (await UtilityAccounts.Load(database, [named.Text])).Meant(named.Text, duns, commodity);
        if (known is not null && await database.ServicePointOf(known.Esiid) is { } point)
            (market, duns) = (point.Market, point.Tdsp);
        if (market is null)
            return known is null ? (form, null) : throw new Refusal($"{named} has never been served. Give its market.");

        var account = new UtilityAccount(
            known?.Number ?? named.Text,
            known?.Commodity ?? commodity ?? Commodity.Electric,
            model ?? known?.BillModel ?? BillModel.Dual
        )
        {
            RateCode = form.Detail("rateCode") ?? known?.RateCode,
        };
        var premise = new Premise(
            duns ?? known?.Utility ?? throw new Refusal("The order needs the utility's DUNS number.")
        )
        {
            Market = market.Value,
            UtilityAccount = account,
        };
        if (account.Number.Length > UtilityAccount.MaxLength)
            throw new Refusal($"A utility's account number has at most {UtilityAccount.MaxLength} characters.");
        var key = known?.Esiid ?? (await UtilityAccounts.ToPlace(database, [(named, premise)])).KeyFor(named, premise);
        return (
            form with
            {
                EsiId = key.Text,
                Details = new Dictionary<string, string>(form.Details)
                {
                    ["market"] = market.Value.Word(),
                    ["tdsp"] = premise.Tdsp,
                    ["commodity"] = account.Commodity.Word(),
                },
            },
            premise
        );
    }

    public async Task<PlaceOrder> Complete(
        PlaceOrder order,
        EsiId esiid,
        Premise premise,
        Catalog catalogue,
        LocalDate today
    )
    {
        var account = premise.UtilityAccount!;
        order = order with
        {
            Premise = order.Premise is { } given
                ? given with
                {
                    Market = premise.Market,
                    UtilityAccount = account,
                }
                : null,
        };
        if (!order.Kind.Starts() && order.Kind != OrderKind.BillingChange)
            return order;

        var supply = await database.LatestSupplyOf(esiid, order.Account);
        var terms = order.Terms
            ?? (
                supply is null
                    ? throw new Refusal($"{order.Account} has no service at {esiid}.")
                    : new Terms(new Contract(supply.Product, today, supply.ContractFrom), supply.TaxArea)
            );
        var customerClass = terms.Class ?? await database.ClassOfAccount(order.Account) ?? CustomerClass.Residential;
        var price =
            account.BillModel == BillModel.RateReady && terms.Contract.Version(catalogue)?.Components is [Energy flat]
                ? flat.Price
                : (decimal?)null;
        if (account is { BillModel: BillModel.RateReady, RateCode: null } && price is null)
            throw new Refusal(
                $"A rate-ready account needs a rate code, since product {terms.Contract.Product} is not one flat price."
            );

        // What a dollar of charges bears, with taxes on taxes.
        var shares = new Dictionary<string, decimal>(StringComparer.OrdinalIgnoreCase) { [Tax.Charges] = 1 };
        foreach (var tax in terms.TaxArea is { } area ? catalogue.TaxesOn(area, customerClass, today) : [])
            shares[tax.Code] = tax.Rate * tax.On.Sum(shares.GetValueOrDefault);
        return order with
        {
            Billing = new BillingOption(
                account.BillModel,
                account.RateCode,
                price,
                ((BillModel?)account.BillModel).IsSentByUtility() ? shares.Values.Sum() - 1 : null
            ),
        };
    }

    private static T? Parse<T>(OrderForm form, string column, Func<string, T> parse)
        where T : struct => form.Detail(column) is { } text ? Typed.Read(text, parse, column) : null;
}
