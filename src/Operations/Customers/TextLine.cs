using Rep.Domain.Customers;
using Rep.Domain.Prepay;
using Rep.Formats.Languages;
using Rep.Operations.Prepay;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <summary>What customers text to us, and what Twilio says of our texts to them.</summary>
public sealed class TextLine(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    AccountDesk accountDesk
)
{
    public const string Path = "/texts";
    public const string ReceiptPath = "/texts/receipt";

    private const int MostBalances = 3;

    private static readonly Actor ByText = new("text message", new HashSet<Permission> { Permission.EditCustomers });

    /// <summary>Receipts may come in any order, and twice. Once bounced, a text stays so.</summary>
    public async Task Receipt(string id, string status)
    {
        if (status == "delivered")
            await database.MoveTexts([id], TextStatus.Sent, TextStatus.Delivered, await clock.Today());
        if (status is not ("failed" or "undelivered"))
            return;

        await database.MoveTexts([id], TextStatus.Sent, TextStatus.Bounced);
        await database.MoveTexts([id], TextStatus.Delivered, TextStatus.Bounced);
    }

    /// <summary>Only a number that has agreed to texts is known, since numbers change hands.</summary>
    /// <param name="message">Twilio's id for it, so that one which comes twice is done once.</param>
    public async Task<string> Answer(string from, string body, string message)
    {
        var phone = Contact.Digits(from);
        var known = new List<Customer>();
        foreach (var account in await database.AccountsWithPhone(phone))
        {
            var customer = await grains.CustomerOf(account);
            if (customer.TextConsent?.Phone == phone)
                known.Add(customer);
        }

        var company = (await catalogues.Current()).Company;
        var words = (known.FirstOrDefault()?.Contact!.Language ?? Language.English).Wording();
        var reply = Words.Letters(body) switch
        {
            "STOP"
            or "STOPALL"
            or "UNSUBSCRIBE"
            or "CANCEL"
            or "END"
            or "QUIT"
            or "REVOKE"
            or "OPTOUT"
            or "ALTO"
            or "PARAR" => await Stop(known, message, words),
            "START" or "UNSTOP" when known.Count > 0 => await Start(known, phone, message, words),
            "BAL" or "BALANCE" or "SALDO" when known.Exists(Texts.AreWanted) => Balances(
                known.FindAll(Texts.AreWanted),
                words
            ),
            "START" or "UNSTOP" or "BAL" or "BALANCE" or "SALDO" => words.Say(
                "To get texts at this number, turn them on in Settings on our website, or call {0}.",
                company.Phone
            ),
            _ => words.Say(
                "Reply BAL for your balance, STOP to end texts, or START to have them again. For more, call {0}.",
                company.Phone
            ),
        };
        return $"{company.Name}: {reply}";
    }

    private static string Balances(List<Customer> customers, Wording words) =>
        string.Join(
            ' ',
            customers
                .OrderBy(customer => customer.IsClosed)
                .Take(MostBalances)
                .Select(customer =>
                    (customers.Count > 1 ? $"{words.Say("Account")} {customer.Account}: " : "")
                    + Balance(customer, words)
                )
        );

    private static string Balance(Customer customer, Wording words)
    {
        if (PrepaidStanding.Of(customer) is { } standing)
            return string.Join(
                ' ',
                PrepaidInWords.Details(standing, words, Spell).Prepend(PrepaidInWords.Balance(standing, words, Spell))
            );

        var balance = Domain.Payments.AmountOwed.Of(customer, today: default).OwnBalance;
        return balance < Money.Zero
            ? words.Say("You are in credit by {0}.", -balance)
            : words.Say("Your balance is {0}.", balance);

        static string Spell(Money amount) => amount.ToString();
    }

    private async Task<string> Stop(List<Customer> customers, string message, Wording words)
    {
        foreach (var customer in customers)
            await accountDesk.StopTexts(ByText, customer.Account, $"text/{message}/{customer.Account}");
        return words.Say("You will get no more texts from us. Reply START to have them again.");
    }

    private async Task<string> Start(List<Customer> customers, string phone, string message, Wording words)
    {
        foreach (var customer in customers)
            await accountDesk.ConsentToTexts(
                ByText,
                customer.Account,
                phone,
                $"Texted START ({message})",
                $"text/{message}/{customer.Account}"
            );
        return $"{words.Say("You will get our texts again.")} {words.Say("Reply HELP for help, or STOP to end.")}";
    }
}
