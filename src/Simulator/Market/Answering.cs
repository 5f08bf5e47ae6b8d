using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Simulator.Books;
using Rep.Simulator.Customers;
using Rep.Simulator.NewYork;

namespace Rep.Simulator.Market;

/// <summary>ERCOT and the TDSPs, reading the retailer's files on one day.</summary>
internal sealed class Answering(World world, LocalDate today)
{
    private readonly ILookup<string, Tenancy> tenancies = world.Tenancies.ToLookup(tenancy => tenancy.EsiId);

    public static LocalDate Weekday(LocalDate date) =>
        date.DayOfWeek >= IsoDayOfWeek.Saturday ? date.Next(IsoDayOfWeek.Monday) : date;

    private LocalDate Tomorrow => Weekday(today.PlusDays(1));

    /// <summary>The order in which a retailer writes one day's points is chance, and must not change a run.</summary>
    public void Read(IEnumerable<FileInfo> files)
    {
        var parts = files.SelectMany(file => MarketFile.Read(new MemoryStream(File.ReadAllBytes(file.FullName))));
        foreach (var part in parts.OrderBy(part => (part as Received)?.Header.EsiId, StringComparer.Ordinal))
        {
            if (part is AcknowledgementDue due)
                world.Posts.Add(new(today.PlusDays(1), due.Group.Receiver, "", due.Body));
            else if (part is Received { Message: Registration { Action: RegistrationAction.Request } request })
                Answer(request);
            else if (part is Received { Message: ServiceOrder { Header.Kind: "650_01" } order })
                Answer(order);
            else if (part is Received { Message: AccountRequests requests })
                Utilities.Answer(world, today, requests);
            else if (part is Received { Message: Invoice { Header.Kind: NewYorkCodes.Invoice } charges })
                Utilities.Answer(world, today, charges);
        }
    }

    private bool Errs(string esiId, string topic, double rate) =>
        world.Book.Misbehaves && world.DiceFor(topic).For(esiId).For(today.DayOfYear).Chance(rate);

    private bool IsServed(string esiId) => tenancies[esiId].Any(tenancy => tenancy.End is null);

    private void Answer(Registration request)
    {
        var header = request.Header;
        var tdsp = request.Header.Utility;
        var booked = world.Appointments.Find(each => each.Reference == request.OriginalReference);
        var premise = new SimulatedPremises(world.Book).Find(header.EsiId);
        var zip = request.Customer?.Zip ?? "";
        Reason? rejected = header.Kind switch
        {
            _ when request.Violations is [var first, ..] => first.Reason,
            "814_01"
            or "814_16" when premise is not null && !zip.StartsWith($"{premise.Zip}", StringComparison.Ordinal) => new(
                "ZIP"
            ),
            "814_01" when IsServed(header.EsiId) => new("A78"),
            "814_10" or "814_24" when !IsServed(header.EsiId) => new("A84"),
            "814_08" or "814_12" when booked is null => new("A78"),
            _ => null,
        };
        if (rejected is not null)
        {
            world.Send(Tomorrow, tdsp, request.Answer(world.NewReference(), today, rejected));
            return;
        }

        var answer = request.Answer(world.NewReference(), today);
        var date = Weekday(LocalDate.Max(request.Date ?? today.PlusDays(4), Tomorrow));
        switch (header.Kind)
        {
            case "814_01" or "814_16":
                Enrol(
                    request,
                    Premises.Described(answer, world.CustomerAt(header.EsiId, tdsp), premise, zip) with
                    {
                        Date = date,
                    }
                );
                return;
            case "814_10" or "814_24":
                world.Appointments.Add(new(header.Reference, header.EsiId, tdsp, Starts: false, date));
                world.Send(Tomorrow, tdsp, answer with { Date = date }, mayBeLost: true);
                return;
            case "814_08":
                world.Appointments.Remove(booked!);
                break;
            case "814_12":
                booked!.Date = date;
                break;
            case "814_26":
                SendHistory(header);
                break;
        }

        world.Send(Tomorrow, tdsp, answer);
    }

    private void SendHistory(MarketHeader request) =>
        world.Send(
            Weekday(Tomorrow.PlusDays(1)),
            Party.Ercot.Duns,
            request.EsiId,
            Premises.History(
                world.CustomerAt(request.EsiId, request.Utility),
                world.NewReference(),
                request.Reference,
                today
            )
        );

    private void Enrol(Registration request, Registration answer)
    {
        var header = request.Header;
        world.Send(Tomorrow, header.Utility, answer, mayBeLost: true);
        if (request.Services.Contains("HU"))
            SendHistory(header);
        if (!Errs(header.EsiId, "unexecutable", 0.02))
        {
            world.Appointments.Add(
                new(header.Reference, header.EsiId, header.Utility, Starts: true, answer.Date!.Value)
            );
            return;
        }

        world.Send(
            answer.Date!.Value,
            header.Utility,
            Registration.New("814_28", world.NewReference(), header.EsiId, answer.Date.Value) with
            {
                OriginalReference = header.Reference,
                Services = request.Services,
                Reasons = [new("T018", "METER BASE UNSAFE")],
            }
        );
    }

    private void Answer(ServiceOrder order)
    {
        var esiId = order.Header.EsiId;
        var day = order.IsReconnect ? today : Weekday(LocalDate.Max(order.Date ?? today, today));
        var answer =
            order.Action == ServiceOrderAction.Cancel
                ? order.Answer(ServiceOrderAction.Accepted, world.NewReference(), today)
            : !IsServed(esiId)
                ? order.Answer(ServiceOrderAction.Rejected, world.NewReference(), today, new Reason("A84"))
            : Errs(esiId, "crew", order.IsReconnect ? 0.01 : 0.04)
                ? order.Answer(
                    ServiceOrderAction.Unexecutable,
                    world.NewReference(),
                    day,
                    new Reason("T018", "NO ACCESS TO THE METER")
                )
            : order.Answer(ServiceOrderAction.Complete, world.NewReference(), day);
        world.Send(
            day.PlusDays(1),
            order.Header.Utility,
            esiId,
            answer.ToBody(Route.Inbound("650_02", SetupFile.Retailer, Party.Utility(order.Header.Utility)))
        );
    }
}
