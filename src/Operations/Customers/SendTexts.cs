using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Outside.Customers;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

public sealed record TextSettings : Settings
{
    /// <summary>Our Twilio number. With it, customers may ask for texts.</summary>
    public string? TextFrom { get; init; }

    public static bool AreOn(Catalog catalogue) =>
        catalogue.IsSandbox || catalogue.Settings<TextSettings>().TextFrom is { Length: > 0 };
}

/// <summary>
/// Sends the queued texts, within the hours in which customers are called. A sandbox only marks them.
/// </summary>
internal sealed class SendTexts(Database database, CatalogueStore catalogues, BookClock clock) : Job
{
    /// <summary>News older than this is no news, as after an outage.</summary>
    private const int FreshDays = 2;

    public override bool Sends => true;

    public override Duration? Every => Duration.FromSeconds(20);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (catalogue.IsSandbox)
            return await Send(twilio: null, cancel);
        if (!TextSettings.AreOn(catalogue))
            return null;
        if (catalogue.Settings<ShopSettings>().SiteUrl is null)
            throw new Refusal("The setting textFrom needs siteUrl, to which Twilio sends its receipts.");

        using var twilio = TwilioAccount.FromEnvironment()
            ?? throw new Refusal("The setting textFrom needs REP_TWILIO_ACCOUNT_SID and REP_TWILIO_AUTH_TOKEN.");
        return await Send(new TwilioTexts(twilio), cancel);
    }

    public async Task<string?> Send(TwilioTexts? twilio, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var hours = catalogue.Settings<CollectionSettings>();
        var sent = 0;
        for (var after = ""; await database.QueuedTextsAfter(after) is [.., var last] page; after = last.Id)
        {
            foreach (
                var text in page.Where(each =>
                    twilio is null || Calls.IsLawfulHour(clock.Now, hours, MarketRules.Of(each.Market))
                )
            )
            {
                cancel.ThrowIfCancellationRequested();
                var customer = (await database.StateOf<Customer>(text.Account))!;
                if (
                    !Texts.AreWanted(customer)
                    || customer.TextConsent!.Phone != text.Phone
                    || today.DaysSince(text.Date) > FreshDays
                )
                    await database.MoveTexts([text.Id], TextStatus.Queued, TextStatus.Withdrawn);
                else if (twilio is null)
                    sent += await database.MoveTexts([text.Id], TextStatus.Queued, TextStatus.Delivered, today);
                else
                    sent += await Send(text, twilio, catalogue, cancel);
            }
        }

        return sent == 0 ? null : $"{sent} sent";
    }

    /// <summary>It is marked first, so a round that is killed sends nothing twice.</summary>
    private async Task<int> Send(TextRow text, TwilioTexts twilio, Catalog catalogue, CancellationToken cancel)
    {
        if (await database.MoveTexts([text.Id], TextStatus.Queued, TextStatus.Sent) == 0)
            return 0;

        var from = $"+1{Contact.Digits(catalogue.Settings<TextSettings>().TextFrom!)}";
        var receiptTo = new Uri(
            $"{catalogue.Settings<ShopSettings>().SiteUrl!.TrimEnd('/')}{TextLine.ReceiptPath}?id={Uri.EscapeDataString(text.Id)}"
        );
        switch (await twilio.Send(from, $"+1{text.Phone}", TextWording.Of(text, catalogue.Company), receiptTo, cancel))
        {
            case TwilioAnswer.Refused:
                await database.MoveTexts([text.Id], TextStatus.Sent, TextStatus.Bounced);
                return 0;
            case TwilioAnswer.Later:
                await database.MoveTexts([text.Id], TextStatus.Sent, TextStatus.Queued);
                throw new Refusal("Twilio is busy, or does not accept the account and token.");
            case TwilioAnswer.Unknown:
                throw new Refusal(
                    $"Twilio gave no answer. Text {text.Id} is not sent again, and counts only if its receipt comes."
                );
            default:
                return 1;
        }
    }
}
