using Rep.Domain.Catalogue;
using Rep.Domain.Market;

namespace Rep.Domain.Billing;

/// <summary>Whom a bill tells its customer to call when the power is out, or they smell gas.</summary>
/// <param name="Phone">Null where the utility's number is not known. The bill then says to call the utility.</param>
public sealed record OutageContact(string? Phone, string? Utility)
{
    public static OutageContact Of(Premise premise, Catalog catalogue)
    {
        var utility = UtilityAccount.UtilityOf(premise.Tdsp);
        var partner = catalogue
            .All<TradingPartner>()
            .FirstOrDefault(each => UtilityAccount.UtilityOf(each.Duns) == utility);
        if (premise.Commodity == Commodity.Gas)
            return new(partner?.GasEmergencyPhone, partner?.Name);

        return new(partner?.OutagePhone ?? premise.Rules.OutagePhone(utility, catalogue.Company), partner?.Name);
    }
}
