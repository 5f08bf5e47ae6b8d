using Rep.Formats.Market;
using Rep.Simulator.Books;
using Rep.Simulator.NewYork;

namespace Rep.Simulator.Market;

/// <summary>
/// Plays the market, the bank and the customers for some days.
/// It hears the retailer only through its files, and speaks only through its own.
/// </summary>
public static class Playing
{
    // Each day, of all customers. About a quarter leave in a year, and as many come.
    private const double SwitchAway = 0.0004;
    private const double MoveAway = 0.0003;

    /// <summary>
    /// Answers the market and bank files in the retailer's data folder that are new, and writes what arrives up to and
    /// on <paramref name="last"/>.
    /// </summary>
    /// <returns>What customers ask for on that last day.</returns>
    public static List<Wish> Play(this World world, string data, string inbox, LocalDate last)
    {
        var days = new DateInterval(world.Through.PlusDays(1), last);
        var answering = new Answering(world, world.Through);
        var wishes = new List<Wish>();
        answering.Read(Unheard(world, Path.Combine(data, "outbound"), "*.x12"));
        foreach (var day in days)
        {
            Live(world, day, last, wishes);
            KeepAppointments(world, day);
            Utilities.Live(world, day, wishes);
        }

        Write(world, Directory.CreateDirectory(inbox).FullName, days, wishes);
        foreach (var file in Unheard(world, Path.Combine(data, "bank"), "*.ach"))
        {
            if (world.Bank().Answer(file.FullName, last) is { } answer)
                File.WriteAllBytes(Path.Combine(inbox, $"returns-of-{file.Name}"), answer);
        }

        world.Through = last;
        return wishes;
    }

    private static IEnumerable<FileInfo> Unheard(World world, string folder, string pattern) =>
        Directory
            .CreateDirectory(folder)
            .EnumerateFiles(pattern, SearchOption.AllDirectories)
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .Where(file => world.Heard.Add(file.Name));

    private static void Live(World world, LocalDate day, LocalDate asked, List<Wish> wishes)
    {
        var dice = world.DiceFor("life").For(Period.DaysBetween(world.Book.Today, day));
        var busy = world.Appointments.Select(each => each.EsiId).Concat(wishes.Select(each => each.EsiId)).ToHashSet();
        foreach (var (index, tenancy) in world.Tenancies.Index())
        {
            var luck = dice.For(index).Fraction;
            if (
                luck >= SwitchAway + MoveAway
                || tenancy.End is not null
                || tenancy.ReadFrom > day
                || busy.Contains(tenancy.EsiId)
            )
                continue;
            if (luck < SwitchAway)
                Lose(world, tenancy, day, dice.For(index).For("loss").Fraction);
            else if (tenancy.Account is { } account)
                wishes.Add(
                    new(
                        "move-out",
                        account,
                        tenancy.EsiId,
                        asked.PlusDays(dice.For(index).For("notice").Whole(2, 14)),
                        []
                    )
                );
        }

        for (
            var comers = (world.Book.Accounts * (SwitchAway + MoveAway)) + dice.For("comers").Fraction;
            comers >= 1;
            comers--
        )
        {
            var customer = new Customer(world.Book, world.Book.Accounts + world.Applicants.Count + 1);
            world.Applicants[customer.EsiId] = customer.Account;
            var rows = BookTables.AccountRows([customer]).Select(row => row.Split(',')).ToList();
            var moves = customer.Dice.For("moves").Chance(0.6);
            wishes.Add(
                new(
                    moves ? "move-in" : "switch",
                    customer.Account,
                    customer.EsiId,
                    moves ? asked.PlusDays(customer.Dice.For("notice").Whole(1, 10)) : null,
                    rows[0].Zip(rows[1]).ToDictionary()
                )
            );
        }
    }

    // Some customers think better of it, and ERCOT cancels the loss.
    private static void Lose(World world, Tenancy tenancy, LocalDate day, double luck)
    {
        var order = world.NewReference();
        var date = Answering.Weekday(day.PlusDays(4));
        world.Send(
            day,
            tenancy.Tdsp,
            Registration.New("814_06", world.NewReference(), tenancy.EsiId, day) with
            {
                OriginalReference = order,
                Date = date,
                Statuses = [new("CHA")],
            }
        );
        if (luck < 0.12)
            world.Send(
                day.PlusDays(1),
                tenancy.Tdsp,
                Registration.New("814_08", world.NewReference(), tenancy.EsiId, day.PlusDays(1)) with
                {
                    OriginalReference = order,
                    Statuses = [new("B40")],
                }
            );
        else
            world.Appointments.Add(new(order, tenancy.EsiId, tenancy.Tdsp, Starts: false, date));
    }

    private static void KeepAppointments(World world, LocalDate day)
    {
        var due = world.Appointments.FindAll(each => each.Date <= day);
        var open =
            due.Count == 0
                ? []
                : world.Tenancies.Where(tenancy => tenancy.End is null).ToDictionary(tenancy => tenancy.EsiId);
        foreach (var appointment in due.OrderBy(each => each.Starts))
        {
            if (open.Remove(appointment.EsiId, out var tenancy))
                tenancy.End = day;
            if (!appointment.Starts)
                continue;
            world.Tenancies.Add(
                open[appointment.EsiId] = new(
                    appointment.EsiId,
                    appointment.Tdsp,
                    world.Applicants.GetValueOrDefault(appointment.EsiId),
                    day,
                    day
                )
            );
            var read = Premises.InitialRead(
                world.CustomerAt(appointment.EsiId, appointment.Tdsp),
                world.NewReference(),
                appointment.Reference,
                day
            );
            world.Send(day.PlusDays(1), Party.Ercot.Duns, appointment.EsiId, read, mayBeLost: true);
        }

        world.Appointments.RemoveAll(each => each.Date <= day);
    }

    private static void Write(World world, string inbox, DateInterval days, List<Wish> wishes)
    {
        using var drop = new MarketDrop(inbox, days.End);
        var paid = new List<BillingCycle>();
        foreach (var tenancy in world.Tenancies)
        {
            foreach (var cycle in world.Cycles(tenancy, days))
            {
                foreach (var body in CycleMessages.Arriving(cycle, days))
                    drop.Add(body, cycle.Customer);

                if (cycle.Mishap == Mishap.MeterExchange && days.Contains(cycle.Sent))
                    world.Send(cycle.Sent, tenancy.Tdsp, Premises.Exchange(cycle));

                // The simulator can price only its own products, which only its own accounts are on.
                if (tenancy.Account == cycle.Customer.Account)
                    Pay(world, cycle, days, wishes, paid);
            }
        }

        var arriving = world.Posts.Where(post => post.Arrives <= days.End);
        foreach (var post in arriving.OrderBy(post => post.Body.Set, StringComparer.Ordinal))
            drop.Add(post.Body, post.Sender);
        world.Posts.RemoveAll(post => post.Arrives <= days.End);

        world.UtilityFiles().WriteMarket(drop, days);
        drop.Finish();

        // A day's intervals come on the next, while its period is still running.
        var metered = new DateInterval(days.Start.PlusDays(-1), days.End.PlusDays(-1));
        var running = new DateInterval(metered.Start, days.End.PlusMonths(2));
        LseDrop.Write(inbox, metered, world.Tenancies.SelectMany(tenancy => world.Cycles(tenancy, running)));

        BookTables.WritePayments(inbox, days.End, world.UtilityFiles().PaymentRows(days));
        world.Cheques += paid.Sum(cycle => cycle.BillTotal);
        File.WriteAllBytes(
            Path.Combine(inbox, $"{BookTables.Day(days.End)}-simulated-lockbox.bai"),
            world.Bank().Lockbox(paid, days.End)
        );
    }

    /// <summary>A customer turns to autopay with one of their bills, and pays those before it by cheque.</summary>
    private static void Pay(
        World world,
        BillingCycle cycle,
        DateInterval days,
        List<Wish> wishes,
        List<BillingCycle> byCheque
    )
    {
        var customer = cycle.Customer;
        if (
            customer.WantsAutopay
            && days.Contains(cycle.Settled)
            && world.Autopayers.TryAdd(customer.Account, cycle.Settled)
        )
            wishes.Add(new(Wish.Autopay, customer.Account, customer.EsiId, null, []));

        var isOnAutopay = world.Autopayers.TryGetValue(customer.Account, out var since) && cycle.Settled >= since;
        if (cycle.Paid is { } day && days.Contains(day) && cycle.BillTotal > 0 && !isOnAutopay)
            byCheque.Add(cycle);
    }
}
