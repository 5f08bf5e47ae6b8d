using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.TakingOver;
using Rep.Domain.Usage;

namespace Rep.Tests.Lives;

// A large business: its broker, net terms and tax certificates, and plans that follow the market.
internal sealed partial class Life
{
    private const string Broker = "BR";
    private const decimal Mils = 2.8m;
    private static readonly Money AdvanceOfAMeter = Money.Round(14);

    /// <summary>What each bill should earn, by the model, when it was issued.</summary>
    private readonly Dictionary<string, decimal> fees = [];

    private void SignWithABroker()
    {
        book.Tell(Broker, new EnterAgent("A broker", null, null) { Kind = AgentKind.Broker });
        book.Tell(Account, new SetNetTerms(OneOf(20, 30)));
        foreach (var meter in meters.Where(_ => !OneIn(4)))
        {
            var id = EsiId.Parse(meter.Id);
            var first = meter.Agreements[0] with { IsBrokered = true };
            var deal = new Deal("deal" + meter.Id)
            {
                Broker = Broker,
                Mils = Mils,
                ExpectedKwh = 10_000,
                AdvanceShare = 0.5m,
            };
            meter.Agreements[0] = first;
            book.Tell(
                meter.Id,
                new ContractCarried(
                    new(Account),
                    new Contract(first.Plan, first.From, first.Signed) { Deal = deal },
                    null
                )
            );
            book.Tell(
                Broker,
                new AdvancesAssessed([
                    new(new(Account), deal.IdAt(Customer.LatestAt(id)), id, deal.Advance, IsCarried: false),
                ])
            );
        }
    }

    private void WriteTheMarket(Reading read)
    {
        foreach (var day in new ReadPeriod(read.Start, read.End).Dates)
        {
            book.Write(new DayCost(DayCost.IdOf("NORTH", Utility, null, day), day, null, null, PlainPricer.Uplift));
            if (!hasIntervals)
                continue;

            var prices = Domain
                .Wholesale.QuarterHours.OnTheClock(day)
                .Select(decimal? (slot) => PlainPricer.Spot(slot / 4) * 1000);
            book.Write(
                new PriceDay(
                    PriceDay.IdOf("NORTH", PriceMarket.RealTime, day),
                    "LZ_NORTH",
                    PriceMarket.RealTime,
                    day,
                    IntervalSeries.Pack(default, 15, prices).Packed
                )
            );
        }
    }

    private void EnterACertificate()
    {
        if (OneOf(meters) is not { TaxArea: "city" } meter)
            return;

        var from = Today.PlusDays(-random.Next(60));
        var to = from.PlusDays(random.Next(90));
        meter.Certified.RemoveAll(days => days.Start == from);
        meter.Certified.Add(new(from, to));
        Ask(
            $"certificate: {meter.Id} from {from.Iso()}",
            new SetCertificate(EsiId.Parse(meter.Id), new(["STATE"], from, to), [])
        );
    }

    private void NoteTheFee(BillRow bill) =>
        fees[bill.Number] = PlainPricer.Cents(
            bill.Bill.Sections.Select(section => sentReads[section.Usage.Reference])
                .Sum(sent => Math.Round(PlainPricer.BrokeredKwh(sent.Meter, sent.Read), 6))
                * Mils
                / 1000
        );

    private void ReleaseToTheBroker()
    {
        var bills = book.Rows<BillRow>().ToList();
        bool IsPaid(BillRow bill) =>
            bill.Status == BillStatus.Issued && !Customer.Debts.Any(debt => debt.Id == bill.Number);
        var standings = bills
            .Select(bill => new BillStanding(
                bill.Number,
                new(Account),
                bill.Date,
                0,
                new(100),
                new(IsPaid(bill) ? 100 : 0),
                Today,
                bill.Status == BillStatus.Cancelled
            )
            {
                Fees = MeterFee.Of(bill.Bill, Broker),
            })
            .Where(standing => !standing.Fees.IsEmpty);
        book.Tell(Broker, new BillsAssessedForCommission([.. standings]));
        book.Tell(
            Broker,
            new ReleaseCommissions(
                ReleaseCalendar.MonthOf(Today),
                [.. bills.Select(bill => new CustomerMonth(new(Account), ReleaseCalendar.MonthOf(bill.Date)))]
            )
        );

        var released = book.Rows<Commission>().ToLookup(each => each.Kind, each => each.Amount);
        var earned = released[CommissionKind.Broker].Sum(amount => amount);
        var lines = book.Rows<BrokerLine>().ToList();
        RequireEqual(
            bills.Where(IsPaid).Sum(bill => fees[bill.Number]),
            earned.Dollars,
            "A broker has the mils of the bills that stand and are paid"
        );
        RequireEqual(
            book.State<Agent>(Broker).Balance,
            lines.Sum(line => line.Amount),
            "A broker's statements add up to their balance"
        );
        foreach (var meter in lines.GroupBy(line => line.Esiid))
        {
            var ofTheMeter = meter.Where(line => line.Kind == CommissionKind.Broker).Sum(line => line.Amount);
            RequireEqual(
                Money.Max(ofTheMeter, AdvanceOfAMeter),
                meter.Sum(line => line.Amount),
                "A meter's fees pay off its advance first"
            );
        }

        if (earned > Money.Zero)
            Note($"broker earned: {earned}");
    }
}
