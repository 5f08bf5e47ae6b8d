using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Customers;

/// <summary>The columns that name a market and a utility's account, as people spell them.</summary>
internal static class UtilityCells
{
    public static RetailMarket Market(string text) =>
        One(text, (RetailMarket.Texas, ["TX", "ERCOT"]), (RetailMarket.NewYork, ["NY"]));

    public static Commodity Commodity(string text) =>
        One(
            text,
            (Domain.Market.Commodity.Electric, ["EL", "E", "ELEC", "ELECTRICITY", "POWER"]),
            (Domain.Market.Commodity.Gas, ["G", "NATURALGAS"])
        );

    public static BillModel BillModel(string text) =>
        One(
            text,
            (Domain.Market.BillModel.BillReady, ["UBR"]),
            (Domain.Market.BillModel.RateReady, ["URR"]),
            (Domain.Market.BillModel.Dual, ["DUALBILL", "DUALBILLING"])
        );

    public static T? Optional<T>(this TableRow row, string column, Func<string, T> parse)
        where T : struct => row.IsEmpty(column) ? null : row.Value(column, parse);

    /// <summary>Null in a market that has ESI IDs.</summary>
    public static UtilityAccount? AccountOf(TableRow row, RetailMarket market)
    {
        var commodity = row.Optional("commodity", Commodity) ?? default;
        var model = row.Optional("billModel", BillModel);
        var rules = MarketRules.Of(market);
        if (!rules.HasUtilityAccounts)
        {
            return commodity != default
                    ? throw row.Fault("commodity", $"{rules.Name} has only electricity. Give the account's market.")
                : row.IsEmpty("market") && model is not (null or Domain.Market.BillModel.SingleRetailer)
                    ? throw row.Fault("billModel", $"{rules.Name} has no bill models. Give the account's market.")
                : null;
        }

        return row.Point("esiid").Text is { Length: <= UtilityAccount.MaxLength } number
            ? new(number, commodity, model ?? default)
            {
                RateCode = row.Given("rateCode") is not { Length: > UtilityAccount.MaxLength } and var code
                    ? code
                    : throw row.Fault("rateCode", $"A rate code has at most {UtilityAccount.MaxLength} characters."),
            }
            : throw row.Fault(
                "esiid",
                $"A utility's account number has at most {UtilityAccount.MaxLength} characters."
            );
    }

    private static T One<T>(string text, params (T Value, string[] Spellings)[] others)
        where T : struct, Enum =>
        Words.Meaning<T>(text)
        ?? (
            Array.Find(others, other => other.Spellings.Contains(Words.Letters(text))) is { Spellings: not null } found
                ? found.Value
                : throw new FormatException($"{PlainText.Quote(text)} is none of {Words.Choices<T>()}.")
        );
}
