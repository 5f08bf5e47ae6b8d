using Rep.Domain.Catalogue;
using Rep.Domain.Market;

namespace Rep.Domain.Billing;

/// <summary>Whom a bill tells its customer to call when the power is out, or they smell gas.</summary>
/// <param name="Phone">Null where the utility's number is not known. The bill then says to call the utility.</param>
internal sealed record OutageContact(string? Phone, string? Utility)
{
    private static readonly Dictionary<string, string> TexasWiresCompanies = new()
    {
        ["103994067"] = "888-313-4747", // Oncor
        ["957877905"] = "800-332-7143", // CenterPoint
        ["007924772"] = "866-223-8508", // AEP Texas Central
        ["007923311"] = "866-223-8508", // AEP Texas North
        ["007929441"] = "888-866-7456", // TNMP
    };

    public static OutageContact Of(Premise premise, Catalog catalogue)
    {
        var utility = UtilityAccount.UtilityOf(premise.Tdsp);
        var partner = catalogue
            .All<TradingPartner>()
            .FirstOrDefault(each => UtilityAccount.UtilityOf(each.Duns) == utility);
        if (premise.Commodity == Commodity.Gas)
            return new(partner?.GasEmergencyPhone, partner?.Name);

        var ours = premise.Rules.HasUtilityAccounts ? null : catalogue.Company.OutagePhone;
        return new(partner?.OutagePhone ?? TexasWiresCompanies.GetValueOrDefault(utility) ?? ours, partner?.Name);
    }
}
