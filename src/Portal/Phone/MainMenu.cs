using System.Globalization;
using Rep.Domain.Catalogue;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Payments;
using Twilio.TwiML;
using Twilio.TwiML.Voice;

namespace Rep.Portal.Phone;

/// <summary>What any caller can do, and how one shows who they are.</summary>
internal sealed class MainMenu(
    GrainClient grains,
    BookClock clock,
    Agents agentDesk,
    Callers callers,
    OwnBills ownBills,
    OwnOrders ownOrders,
    Wallets wallets,
    Catalog catalogue,
    PhoneCall call
)
{
    private readonly PhoneLineSettings settings = catalogue.Settings<PhoneLineSettings>();

    public async Task<VoiceResponse> Answer() =>
        (call["step"], call.Digits) switch
        {
            (null, _) => Menu(call, call.Say("Thank you for calling {0}.", catalogue.Company.Name)),
            ("main" or "account", "0") => Person(null),
            ("main", "1") => call.Gather(
                "outage",
                1,
                [.. settings.OutageLines.Select((line, i) => call.Say("For {0}, press {1}.", line.Name, i + 1))]
            ),
            ("main", "2") => AskAccount(call, null),
            ("main", "3") => AskAgent(call, null),
            ("main", "9") => Menu(call.With("lang", call.Words.Other.Code), null),
            ("outage", [>= '1' and var key]) when key - '1' < settings.OutageLines.Length => Outage(
                settings.OutageLines[key - '1']
            ),
            ("number", var digits) => call.With("number", digits)
                .Gather("zip", 5, call.Say("Enter the five-digit ZIP code of your service address.")),
            ("zip", var zip) => await callers.Account(call["number"] ?? "", zip) is { } account
                ? await new AccountMenu(
                    grains,
                    clock,
                    ownBills,
                    ownOrders,
                    wallets,
                    call.With("account", account)
                ).Greet()
                : Retry(AskAccount),
            ("agent", var code) => await Commissions(code) ?? Retry(AskAgent),
            _ when call["account"] is not null => await new AccountMenu(
                grains,
                clock,
                ownBills,
                ownOrders,
                wallets,
                call
            ).Answer(),
            _ => Menu(call, null),
        };

    private static VoiceResponse Menu(PhoneCall call, Say? first) =>
        call.Gather(
            "main",
            1,
            first,
            call.Say(
                "For a power outage, press 1. For your account, press 2. If you are a sales agent, press 3. To speak to a person, press 0."
            ),
            call.With("lang", call.Words.Other.Code).Say("For English, press 9.")
        );

    private static VoiceResponse AskAccount(PhoneCall call, Say? first) =>
        call.Gather("number", null, first, call.Say("Enter the digits of your account number, then press pound."));

    private static VoiceResponse AskAgent(PhoneCall call, Say? first) =>
        call.Gather("agent", 10, first, call.Say("Enter the ten-digit code from your agent page."));

    private VoiceResponse Outage(OutageLine line) =>
        Menu(call, call.Say("Report an outage to {0} at {1}.", line.Name, PhoneCall.Spelled(line.Phone)));

    private VoiceResponse Retry(Func<PhoneCall, Say?, VoiceResponse> ask)
    {
        var tries = int.Parse(call["tries"] ?? "0", CultureInfo.InvariantCulture) + 1;
        var sorry = call.Say("That does not match our records.");
        return tries < settings.PhoneTries ? ask(call.With("tries", $"{tries}"), sorry) : Person(sorry);
    }

    private VoiceResponse Person(Say? first) =>
        settings.StaffPhone is { } staff
            ? PhoneCall.Response(first, call.Say("Please hold while we connect you."), new Dial(staff))
            : PhoneCall.Response(
                first,
                call.Say("Nobody can take your call. Please write to {0}.", catalogue.Company.Email),
                new Hangup()
            );

    private async Task<VoiceResponse?> Commissions(string code)
    {
        if (await callers.Agent(code, call.From) is not { } agent)
            return null;
        var latest = (await agentDesk.ByMonth(agent.Agent)).FirstOrDefault()?.Total ?? Money.Zero;
        var year = (await agentDesk.ByYear(agent.Agent))
            .Find(total => total.Period == $"{catalogue.DateAt(clock.Now).Year}")
            ?.Total
            ?? Money.Zero;
        string Signed(Money money) => (money < Money.Zero ? call.Words.Say("minus") + " " : "") + call.Amount(money);
        return Menu(
            call,
            call.Say(
                "Your latest statement is for {0}. This year you have earned {1}. Still to be paid: {2}.",
                Signed(latest),
                Signed(year),
                Signed(agent.Balance)
            )
        );
    }
}
