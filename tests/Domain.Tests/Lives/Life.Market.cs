using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Tests.Lives;

// The wires company and the post: reads, cancels and their replacements, and the answers to orders.
internal sealed partial class Life
{
    private static readonly Source Nowhere = new(1);

    private readonly Dictionary<string, (Meter Meter, Reading Read)> sentReads = [];

    private void ReadTheMeters()
    {
        foreach (var meter in meters.Where(meter => !meter.Ended))
        {
            var movesOut = meter.MovesOut <= Today && meter.ReadTo < Today;
            if (!movesOut && Period.DaysBetween(meter.ReadTo, Today) < 30 + random.Next(-1, 3))
                continue;

            var read = AnyRead(meter.ReadTo, Today) with { Final = movesOut || OneIn(14) };
            (meter.ReadTo, meter.Ended) = (Today, read.Final);
            Note($"{(read.Final ? "final read" : "read")}: {meter.Id} {read.Reference}");
            book.Tell(meter.Id, Sent(meter, read));
            Observe();
        }
    }

    private Reading AnyRead(LocalDate start, LocalDate end)
    {
        var read = new Reading($"U{++serial}", start, end, random.Next(20, 70) * Period.DaysBetween(start, end), 0)
        {
            Delivery = billModel is null ? Dollars(60).Dollars : 0,
            Exported = OneIn(12) ? null : random.Next(OneOf(300, 300, 3000)),
        };
        if (!hasIntervals)
            return read;

        var period = new ReadPeriod(start, end);
        decimal[] hours =
        [
            .. Enumerable
                .Range(0, (int)(period.EndsAt - period.StartsAt).TotalHours)
                .Select(_ => random.Next(1, 30) / 10m),
        ];
        return read with { Hours = hours, Kwh = hours.Sum() };
    }

    private List<Message<ServicePoint>> Sent(Meter meter, Reading read)
    {
        meter.Reads.Add(read);
        meter.Reads.Sort((one, other) => one.Start.CompareTo(other.Start));
        if (isCommercial)
            WriteTheMarket(read);
        sentReads[read.Reference] = (meter, read);
        var usage = new MeterUsage(read.Reference, read.Start, read.End, read.Kwh, Nowhere)
        {
            Final = read.Final,
            Exported = read.Exported,
            Intervals = read.Hours is null
                ? null
                : IntervalSeries.Pack(new ReadPeriod(read.Start, read.End).StartsAt, 60, read.Hours.Cast<decimal?>()),
        };
        return billModel switch
        {
            null => [new UsageReceived(usage), new InvoiceReceived(InvoiceOf(read, read.Delivery))],
            BillModel.RateReady =>
            [
                new AccountUsageReceived(usage, Today),
                new AccountInvoiceReceived(InvoiceOf(read, UtilitysWorking(meter, read)), null),
            ],
            _ => [new AccountUsageReceived(usage, Today)],
        };
    }

    // It knows nothing of a termination fee, and is sometimes wrong.
    private decimal UtilitysWorking(Meter meter, Reading read)
    {
        var charges = pricer.Charges(meter, read);
        return charges + pricer.Taxes(meter, read, charges) + OneOf(0, 0, 0, 0.01m, 7, -7);
    }

    private DeliveryInvoice InvoiceOf(Reading read, decimal dollars) =>
        new(
            $"I{read.Reference}",
            InvoiceType.Monthly,
            Utility,
            Today,
            Money.Round(dollars),
            [new("DIS001", Money.Round(dollars), 1)],
            Nowhere
        )
        {
            Usage = read.Reference,
            Start = read.Start,
            End = read.End,
        };

    private List<Message<ServicePoint>> Cancel(Meter meter, Reading read)
    {
        meter.Reads.Remove(read);
        List<Message<ServicePoint>> cancels = [new UsageCancelled(read.Reference, read.Start, read.End, Nowhere)];
        if (billModel is null or BillModel.RateReady)
            cancels.Add(new InvoiceCancelled($"I{read.Reference}", read.Start, read.End, Nowhere));
        return cancels;
    }

    /// <summary>The same days again: alike, with other usage, in two halves, or no longer final.</summary>
    private List<Message<ServicePoint>> Replace(Meter meter, Reading old)
    {
        var other = AnyRead(old.Start, old.End) with { Final = old.Final };
        var middle = old.Start.PlusDays(old.Days / 2);
        (string How, Reading[] Reads)[] ways =
        [
            ("alike", [old with { Reference = other.Reference }]),
            ("with other usage", [other]),
            (
                "for a dollar more",
                [old with { Reference = other.Reference, Delivery = billModel is null ? old.Delivery + 1 : 0 }]
            ),
        ];
        if (old.Days > 1)
            ways =
            [
                .. ways,
                ("in halves", [AnyRead(old.Start, middle), AnyRead(middle, old.End) with { Final = old.Final }]),
            ];
        if (old.Final && meter.MovesOut is null)
            ways =
            [
                .. ways,
                ("as not final", [other with { Final = false }]),
                ("as not final", [other with { Final = false }]),
            ];

        var (how, reads) = OneOf(ways);
        meter.Ended &= how != "as not final";
        Note($"replaced {how}: {meter.Id} {old.Reference}");
        return [.. reads.SelectMany(read => Sent(meter, read))];
    }

    private void CorrectARead()
    {
        var meter = OneOf(meters);
        if (OneOf(meter.Reads[Math.Max(meter.Reads.Count - 3, 0)..]) is not { } old)
            return;

        Unchanging(() => book.Tell(meter.Id, [.. Cancel(meter, old), .. Replace(meter, old)]));
        Require(
            meter.Ended || Customer.LatestAt(EsiId.Parse(meter.Id)).Service.IsRunning,
            "A service runs unless a final read stands",
            meter.Id
        );
    }

    private void CancelARead()
    {
        var meter = OneOf(meters);
        if (OneOf(meter.Reads[Math.Max(meter.Reads.Count - 2, 0)..]) is not { } old)
            return;

        Note($"cancelled: {meter.Id} {old.Reference}");
        meter.Cancelled.Add(old);
        book.Tell(meter.Id, Cancel(meter, old));
    }

    private void ReplaceACancelledRead()
    {
        if (meters.Find(each => each.Cancelled.Count > 0) is not { } meter)
            return;

        var old = meter.Cancelled[0];
        meter.Cancelled.RemoveAt(0);
        book.Tell(meter.Id, Replace(meter, old));
    }

    private void RebillUnchanged()
    {
        if (OneOf([.. book.Rows<BillRow>().Where(bill => bill.Status == BillStatus.Issued).TakeLast(4)]) is { } bill)
            Unchanging(() => Ask($"rebilled by staff: {bill.Number}", new Rebill(bill.Number, "A test")));
    }

    private void MoveOut()
    {
        var meter = OneOf(meters);
        var day = Today.PlusDays(random.Next(1, 20));
        if (billModel is null && !meter.Ended && meter.MovesOut is null)
            Note($"moving out: {meter.Id} {book.Ask(meter.Id, new PlaceOrder(OrderKind.MoveOut, new(Account), day))}");
    }

    private void PlayTheWorld(Row row)
    {
        switch (row)
        {
            case DeliveryRow { Sent: null } paper:
                book.Write(new Posted(paper.Document, Today));
                if (paper.Kind == Letters.NoticePaper)
                    book.Tell(Account, new NoticeSent(paper.Document, Today));
                break;
            case OutboundRow { Content: OutgoingOrder order, Esiid: { } point } outbound:
                Answer(order.Request, meters.First(meter => meter.Id == point.Text), outbound);
                break;
            case PaymentRow { Status: PaymentStatus.Pending, Debit: not null } draw:
                var tender = new Tender(draw.Source, draw.Reference, draw.Date, draw.Amount);
                book.Tell(draw.Id, new CardCharged(tender, new(Account), draw.Id, []));
                break;
            case BillRow bill when billModel.IsSentByUtility() && !OneIn(4):
                var unpaid = Customer.Debts.FirstOrDefault(debt => debt.Id == bill.Number && debt.ByUtility);
                if (unpaid is not null)
                    book.Tell(
                        $"utility/{bill.Number}",
                        new ReceivePayment(new Tender("utility", bill.Number, Today, unpaid.Unpaid), new(Account))
                    );
                break;
        }
    }

    private void Answer(PlaceOrder order, Meter meter, OutboundRow outbound)
    {
        if (order.IsGuarded)
            book.Tell(
                Account,
                new ClearOrder(EsiId.Parse(meter.Id), order.Reference, order.Kind, outbound.Id, "round")
            );
        while (book.ToPartners.TryDequeue(out var message))
            book.Tell(meter.Id, new OrderRecalled(((Recall)message).Reference));
        if (book.State<ServicePoint>(meter.Id).OrderOf(order.Reference) is not { IsOpen: true })
            return;

        Note($"order {order.Kind.Word()}: {meter.Id}");
        book.Tell(meter.Id, new OrderLeft(order.Reference));
        TransactionHeader Heard(string kind) => new(kind, $"H{++serial}", order.Reference, Today, 0, Utility);
        if (order.Kind.IsFieldWork())
        {
            book.Tell(
                meter.Id,
                new WorkAnswered(Heard("650_02"), WorkOutcome.Complete, order.Kind, Today, new Grounds("", ""))
            );
        }
        else if (order.Kind is OrderKind.MoveOut or OrderKind.Drop)
        {
            meter.MovesOut = order.Date ?? Today.PlusDays(5);
            book.Tell(meter.Id, new OrderAnswered(Heard(billModel is null ? "814_25" : "814D"), null, meter.MovesOut));
        }
    }

    private void SolveWorkItems()
    {
        foreach (var item in book.Rows<HeldItem>().Where(item => item.Closed is null).ToArray())
        {
            if (RemedyFor(item) is not { } remedy)
                continue;

            var refusal = remedy is Message<ServicePoint> atPoint
                ? book.Ask(item.GrainKey, atPoint)
                : book.Ask(Account, (Message<Customer>)remedy);
            Note($"solved {item.Code}: {item.Subject} {refusal}");
            Observe();
        }
    }

    private Message RemedyFor(HeldItem item)
    {
        switch (item.Code)
        {
            case "no-tax-area":
                var meter = meters.First(each => each.Id == item.Esiid.Value.Text);
                meter.TaxArea ??= "city";
                return new ChangeTaxes(item.Esiid.Value, meter.TaxArea, ClassOf(meter), [.. meter.Exemptions]);
            case "not-rebilled" when OneIn(3):
                return new GiveUpRebill(new(item.Subject));
            case "rate-difference":
                return new SettleRateDifference(new(item.Subject), WithCustomer: OneIn(2));
            case var code when HoldReason.CanRelease(code):
                return item.GrainKind == ServicePoint.Kind
                    ? new ReleaseAtPoint(code, item.Subject.Split('|')[0], "Meter error")
                    : new ReleaseBill(code, item.Subject, "Meter error");
            default:
                return null;
        }
    }
}
