using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Operations.Market;

namespace Rep.Portal.Site;

/// <summary>Where a market has no list of addresses, a visitor names their utility and what they buy from it.</summary>
internal static class UtilityChoice
{
    public static (string Name, string? Value)[] Query(Premise premise, string? agent) =>
        [("utility", premise.Tdsp), ("commodity", premise.Commodity.Word()), ("agent", agent)];

    /// <summary>Null if the address names no utility. It has no account number yet.</summary>
    public static Premise? Chosen(SitePage page) =>
        page.Given("utility") is { } duns
            ? Shop.Utilities(page.Catalogue, page.Today, page.Buyer)
                .Select(each => each.Place)
                .FirstOrDefault(place => place.Tdsp == duns && place.Commodity.Word() == page.Given("commodity"))
                ?? throw new NotFound("such utility")
            : null;

    public static string NameOf(Premise premise, SitePage page) =>
        $"{Partners.NameOf(premise.Tdsp, page.Catalogue)} · {page.Words.Of(premise.Commodity)}";
}
