using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;

namespace Rep.Operations.Market.NewYork;

/// <summary>New York's 814s, as news for the order machine. Each of the utility's requests is answered.</summary>
internal static class NewYorkNews
{
    private const int MaxText = 200;

    public static TransactionHeader HeaderOf(
        InboundTransaction arrival,
        string kind,
        string utility,
        string? original = null
    ) =>
        new(
            kind,
            arrival.Row.Reference,
            original,
            arrival.Received.Header.Date ?? arrival.Staging.Today,
            arrival.Row.Id,
            utility
        );

    public static void Route(AccountRequests message, string utility, InboundTransaction arrival)
    {
        var staging = arrival.Staging;
        var rejected = new List<string>();
        if (
            message.Items.FirstOrDefault(item =>
                item
                    is {
                        Action: RegistrationAction.Request,
                        Kind: NewYorkCodes.Enrolment or NewYorkCodes.HistoryRequest
                    }
            ) is
            { } odd
        )
            throw new Refusal($"A retailer does not receive a request for {NewYorkCodes.Names[odd.Kind]}.");

        // The answer about history that rides on an enrolment's has no order of its own.
        var items = message
            .Items.Where(item =>
                item.Kind != NewYorkCodes.HistoryRequest
                || !message.Items.Any(other => other.Kind == NewYorkCodes.Enrolment)
            )
            .ToList();
        foreach (var (index, item) in items.Index())
        {
            var asks = item.Action == RegistrationAction.Request;
            var (point, reject) = NewYorkInbox.Find(
                arrival.Accounts,
                utility,
                item.Account,
                item.FormerAccount,
                item.Commodity,
                served: asks
            );
            var heard = HeaderOf(arrival, item.Kind, utility, asks ? null : message.OriginalReference);
            if (asks)
            {
                var answer = new OutgoingReply(
                    item.Kind,
                    message.Header.Reference,
                    item.Account,
                    item.Commodity,
                    item.Date,
                    reject?.Code
                );
                staging.Write(
                    OutboundRow.Of(
                        utility,
                        item.Kind,
                        Order.ReferenceFor($"{arrival.Row.Sender} {arrival.Row.Digest} {index} {reject?.Code}"),
                        answer,
                        staging.Today
                    ) with
                    {
                        Esiid = point?.Esiid,
                    }
                );
            }

            if (point is null)
            {
                rejected.Add($"account {item.Account} at {utility}: {reject}");
                continue;
            }

            var number =
                Words.Letters(point.Number) == Words.Letters(item.Account)
                    ? null
                    : Renumber(point, item.Account, arrival);
            if (number is not null)
                staging.Send(
                    point.Esiid.Text,
                    new AccountChanged(heard with { Reference = $"{heard.Reference} number" }, null) { Number = number }
                );
            staging.Send(point.Esiid.Text, NewsOf(item, message.Customer, heard, staging.Catalogue));
        }

        if (rejected.Count == items.Count)
            throw new Refusal($"It is about no service of ours: {string.Join("; ", rejected)}.");
    }

    /// <summary>
    /// Files a point under a new number at once, for the transactions that follow in the same import.
    /// </summary>
    public static string? Renumber(UtilityAccountRow point, string text, InboundTransaction arrival)
    {
        if (EsiId.From(text) is not { Text.Length: <= UtilityAccount.MaxLength } number)
            return null;
        var row = point with { Number = number.Text, Digits = UtilityAccount.DigitsOf(number.Text), Former = false };
        arrival.Accounts.Add(row);
        arrival.Staging.Write(row);
        return number.Text;
    }

    private static MarketNews NewsOf(
        AccountRequest item,
        Formats.Market.Contact? customer,
        TransactionHeader heard,
        Domain.Catalogue.Catalog catalogue
    ) =>
        item switch
        {
            { Action: RegistrationAction.Reject } => new OrderAnswered(
                heard,
                TexasNews.GroundsOf(item.Reasons, catalogue)
            ),
            { Action: RegistrationAction.Accept } => new OrderAnswered(heard, null, item.Date),
            { Kind: NewYorkCodes.Reinstatement } => new Reinstated(heard),
            { Kind: NewYorkCodes.Drop } => new UtilityDropped(
                heard,
                item.Date,
                item.DropReason?.Code == NewYorkWriting.Moved ? EndReason.Move : EndReason.Switch,
                TexasNews.GroundsOf(item.DropReason is { } why ? [why] : [], catalogue)
            ),
            _ => new AccountChanged(heard, item.Date)
            {
                BillModel = NewYorkInbox.ModelOf(item.BillModel),
                RateCode = item.RateCode,
                Address = Given(customer?.Street) is { } street
                    ? new Address(street, Given(customer!.City), Given(customer.State), Given(customer.Zip))
                    : null,

                // Every 814 names the customer, in the utility's spelling. Only one that says so changes the name.
                Contact =
                    customer is not null && item.Changes.Any(field => field is "N18R" or "PERIC")
                        ? new GivenContact(
                            item.Changes.Contains("N18R") ? Given(customer.Name) : null,
                            Given(customer.Phone),
                            Given(customer.Email),
                            null
                        )
                        : null,
            },
        };

    private static string? Given(string? text) =>
        string.IsNullOrEmpty(text) ? null : text[..Math.Min(text.Length, MaxText)];
}
