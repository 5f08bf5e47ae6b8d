using System.Text.Json;
using Rep.Domain.Market;
using Rep.Operations;
using Rep.Operations.Customers;
using Rep.Operations.Market;

namespace Rep.Cli.Market;

internal sealed class OrderVerb : Verb
{
    private static readonly (OrderKind Kind, string Does)[] Kinds =
    [
        (OrderKind.Switch, "Take a customer from another retailer."),
        (OrderKind.MoveIn, "Start service at a premise."),
        (OrderKind.MoveOut, "End a service."),
        (OrderKind.Drop, "Return a customer to their utility."),
        (OrderKind.BillingChange, "Tell a utility of a new bill model, rate code or price."),
        (OrderKind.History, "Ask for past usage."),
        (OrderKind.Reconnect, "Turn the power back on."),
        (OrderKind.Reread, "Have the meter read again."),
        (OrderKind.MeterTest, "Have the meter tested."),
        (OrderKind.AddSwitchHold, "Put on a switch hold."),
        (OrderKind.RemoveSwitchHold, "Lift a switch hold."),
        (OrderKind.ContactChange, "Tell the TDSP the customer's name and phone."),
        (OrderKind.ContinuousService, "Start a landlord's agreement."),
        (OrderKind.EndContinuousService, "End a landlord's agreement."),
    ];

    private enum Regain
    {
        Inadvertent,
        Rescinded,
    }

    public override Command Build()
    {
        var order = new Command("order", "Place an order, and write its market file.");
        foreach (var command in Kinds.Select(each => Placing(each.Kind, each.Does)).Concat(Changing()))
            order.Add(command);
        return order;
    }

    private static Option<string> Needed(string name, string description) =>
        new(name) { Description = description, Required = true };

    private static Command Placing(OrderKind kind, string does)
    {
        var account = Needed("--account", "The account.");
        var esiid = Needed("--esiid", "The service point.");
        var date = DateOption("--date", "The day wanted.");
        date.Required = kind is OrderKind.MoveIn or OrderKind.MoveOut;
        var priority = new Option<bool>("--priority") { Description = "A priority move-in or reconnect." };
        var lifeSupport = new Option<bool>("--life-support")
        {
            Description = "Someone there depends on powered medical equipment.",
        };
        var regain = WordOption<Regain>(
            "--regain",
            "A backdated move-in that takes back a customer who was lost by mistake, or who rescinded."
        );
        var note = new Option<string>("--note") { Description = "For the crew." };
        var details = AccountRow
            .Kind.Columns.Except(["account", "esiid", "start", "end"])
            .ToDictionary(
                column => column,
                column => new Option<string>(
                    $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(column)}",
                    column.Any(char.IsUpper) ? [$"--{column}"] : []
                )
                {
                    Description = "As in the accounts file.",
                    Hidden =
                        !kind.Starts()
                        && kind != OrderKind.ContinuousService
                        && column is not ("name" or "phone" or "zip" or "tdsp" or "market" or "commodity")
                        && !(kind == OrderKind.BillingChange && column is "billModel" or "rateCode"),
                }
            );
        var command = new Command(kind.Word(), does) { account, esiid, date, priority, lifeSupport, note };
        foreach (var option in details.Values.Concat<Option>(kind == OrderKind.MoveIn ? [regain] : []))
            command.Add(option);

        return Sent(command, (call, book) => book.Get<Ordering>()
                .Place(
                    Actor.Operator,
                    new OrderForm(kind, call.GetValue(account)!, call.GetValue(esiid)!, call.GetValue(date))
                    {
                        Details = details
                            .Where(each => call.GetValue(each.Value) is not null)
                            .ToDictionary(each => each.Key, each => call.GetValue(each.Value)!),
                        Priority = call.GetValue(priority),
                        LifeSupport = call.GetValue(lifeSupport),
                        Mark =
                            kind != OrderKind.MoveIn
                                ? null
                                : call.GetValue(regain) switch
                                {
                                    Regain.Inadvertent => "IA",
                                    Regain.Rescinded => "CR",
                                    _ => null,
                                },
                        Note = call.GetValue(note),
                    }
                ));
    }

    private static IEnumerable<Command> Changing()
    {
        var reference = new Argument<string>("REFERENCE") { Description = "From 'rep export orders'." };
        var note = new Option<string>("--note") { Description = "The reason." };
        var date = DateOption("--date", "The new day.");
        var account = Needed("--account", "The account.");
        var esiid = Needed("--esiid", "The service point.");
        date.Required = true;
        yield return Sent(
            new Command("cancel", "Withdraw an order, or ask the market to cancel it.") { reference, note },
            async (call, book) =>
            {
                await book.Get<Ordering>().Withdraw(Actor.Operator, call.GetValue(reference)!, call.GetValue(note));
                return "The cancel is asked for.";
            }
        );
        yield return Sent(
            new Command("change-date", "Move a move-in or a move-out.") { reference, date },
            async (call, book) =>
            {
                await book.Get<Ordering>()
                    .ChangeDate(Actor.Operator, call.GetValue(reference)!, call.GetValue(date)!.Value);
                return "The new date is asked for.";
            }
        );
        yield return Sent(
            new Command("rescind", "Take back a switch, within three business days.") { account, esiid },
            async (call, book) =>
            {
                await book.Get<Ordering>().Rescind(Actor.Operator, call.GetValue(account)!, call.GetValue(esiid)!);
                return "The switch is rescinded.";
            }
        );
    }

    private static Command Sent(Command command, Func<ParseResult, Book, Task<string>> act) =>
        OnBook(command, async (call, book, cancel) =>
        {
            Console.WriteLine(await act(call, book));
            return await MarketVerb.Finish(book, cancel);
        });
}
