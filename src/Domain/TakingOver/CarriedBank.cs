using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.TakingOver;

/// <summary>Solar credit from the other system. It goes by way of the point, so that it follows its service.</summary>
public sealed record BankCarried(AccountNumber Account, BankedCredit Credit, bool IsPaidOut) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        decision.Send(Account, new BankOpened(state.Id, this));
        return state;
    }
}

/// <summary>Once a bill here has used the bank, this book knows better than a file that is loaded again.</summary>
internal sealed record BankOpened(EsiId EsiId, BankCarried Carried) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.LatestAt(EsiId);
        if (!supply.BankBills.IsEmpty)
            return state;

        var before = supply.Bank ?? ExportBank.Empty;
        var credits = before.Credits.Where(credit => credit.Expires != Carried.Credit.Expires).Append(Carried.Credit);
        var bank = new ExportBank
        {
            Credits = [.. credits.OrderBy(credit => credit.Expires ?? LocalDate.MaxIsoValue)],
            IsPaidOut = Carried.IsPaidOut,
        };
        var more = bank.Balance - before.Balance;
        decision.Post(
            "Solar bank brought forward",
            new Posting(Ledger.ExportBanks, "", -more),
            new Posting(Ledger.Opening, "", more)
        );
        return state.With(supply with { Bank = bank });
    }
}
