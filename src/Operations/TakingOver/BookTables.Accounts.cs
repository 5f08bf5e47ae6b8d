using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Usage;
using Rep.Operations.Payments;
using Rep.Storage.Care;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;
using Rep.Storage.Payments;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

// Each service, and its contracts.
internal static partial class BookTables
{
    private static async Task<IEnumerable<object>> Accounts(BookPage page)
    {
        var points = await page.Points();
        var bills = (await page.Bills())
            .Where(bill => bill.Cancelled is null)
            .ToLookup(bill => (bill.Account, bill.Esiid));
        return from c in page.Customers
            from supply in Supplies(c).OrderBy(s => s.Service!.Start)
            let service = supply.Service!
            let address = supply.Premise.Address
            let contact = c.Contact!
            select new
            {
                c.Account,
                contact.Name,
                Esiid = supply.EsiId,
                supply.Premise.Tdsp,
                service.Start,
                supply.Contracts.FirstOrDefault()?.Product,
                ContractStart = supply.Contracts.FirstOrDefault()?.From,
                End = service is { Status: ServiceStatus.Closed or ServiceStatus.Energized, HasBegun: true }
                    ? service.End
                    : null,
                Status = !service.HasBegun
                    ? IsPending(c, supply)
                        ? LoadedStatus.Pending
                        : LoadedStatus.Rejected
                    : supply.HasEnded
                        ? c.WrittenOff > Money.Zero
                            ? LoadedStatus.WrittenOff
                            : LoadedStatus.Closed
                        : supply.IsOff()
                            ? LoadedStatus.Disconnected
                            : LoadedStatus.Energized,
                EndReason = supply.HasEnded ? service.EndReason : null,
                BilledThrough = BilledThrough(c, service, points[supply.EsiId], bills[(c.Account, supply.EsiId)]),
                Class = c.ClassOf(supply),
                supply.TaxArea,
                TaxExemptions = string.Join(' ', supply.TaxExemptions),
                address.Street,
                address.City,
                address.State,
                address.Zip,
                address.County,
                MailingStreet = contact.Mailing?.Street,
                MailingCity = contact.Mailing?.City,
                MailingState = contact.Mailing?.State,
                MailingZip = contact.Mailing?.Zip,
                contact.Email,
                contact.Phone,
                Language = contact.Language == Language.Spanish ? "es" : "en",
                Paperless = contact.Delivery == DeliveryChannel.Email,
                c.OneBill,
                c.DueDays,
                Balance = c.Balance - PrepaidDays(c),
                Deposit = c.Deposit.Held,
                c.WrittenOff,
                c.Savings,
                c.DunningLevel,
                c.Agent,
                supply.Premise.LoadProfile,
                supply.Premise.LoadZone,
                supply.Premise.LossCode,
                supply.Premise.Membership,
                supply.Premise.Market,
                supply.BillModel,
                supply.Premise.UtilityAccount?.RateCode,
                points[supply.EsiId].Site?.SwitchHold,
            };
    }

    /// <summary>
    /// It stops at the first period that is missing or unbilled. The past bills after that speak for themselves.
    /// </summary>
    private static LocalDate? BilledThrough(
        Customer customer,
        Service service,
        ServicePoint point,
        IEnumerable<PastBill> bills
    )
    {
        var through = bills
            .Where(bill => bill.EndDate > service.Start && !(bill.StartDate >= service.End))
            .OrderBy(bill => bill.StartDate)
            .Aggregate(service.BilledThrough, (end, bill) =>
                end is null || (bill.StartDate <= end && bill.EndDate > end) ? bill.EndDate : end
            );
        var open = point
            .Usages.Select(u => u.Usage.Start)
            .Concat(customer.Periods.Where(p => p.EsiId == point.Id).Select(p => p.Usage.Start))
            .Concat(customer.ReversedPeriods.Where(r => r.EsiId == point.Id).Select(r => r.Start));
        return through is { } last ? open.Where(start => start >= service.Start).Append(last).Min() : null;
    }

    private static IEnumerable<object> Certificates(Customer c) =>
        from supply in Supplies(c).DistinctBy(each => each.EsiId)
        from certificate in supply.Certificates
        select new
        {
            Esiid = supply.EsiId,
            Taxes = string.Join(' ', certificate.Taxes),
            certificate.From,
            certificate.To,
            certificate.Number,
            certificate.Percent,
            c.Account,
        };

    private static async Task<IEnumerable<object>> Contracts(BookPage page, Catalog catalogue)
    {
        var advances = (await page.Reader.AdvancesOfAccounts(page.Accounts)).ToLookup(each =>
            (each.Account, each.Deal, each.Agent)
        );
        return from c in page.Customers
            from supply in Supplies(c)
            from contract in supply.Contracts
            let deal = contract.Deal
            let advance = deal is { Broker: { } broker, AdvanceShare: > 0 }
                ? advances[(c.Account, deal.IdAt(supply), broker)].FirstOrDefault()
                : null
            let notices = supply.Notices?.End == contract.Ends(catalogue) ? supply.Notices : null
            let spared = contract.Version(catalogue) is { } product
                && !(supply.Service! with { EndReason = null }).MayOweTerminationFee(product, catalogue)
            select new
            {
                c.Account,
                Esiid = supply.EsiId,
                contract.Product,
                Start = contract.From,
                Version = contract.Signed,
                End = contract.Ends(catalogue),
                contract.Price,
                TerminationFee = spared ? Money.Zero : contract.TerminationFee,
                NoticesSent = notices?.Count,
                LastNotice = notices?.Last,
                deal?.Broker,
                Mils = deal?.Broker is null ? (decimal?)null : deal.Mils,
                deal?.AdvanceShare,
                AdvanceLeft = advance?.Left,
                deal?.ExpectedKwh,
                deal?.Bandwidth,
                deal?.SoldMargin,
            };
    }
}
