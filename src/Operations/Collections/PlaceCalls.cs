using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Formats.Languages;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Outside.Collections;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>
/// Places the queued calls of customers who have agreed to recorded ones.
/// Any that it cannot place stays in the queue for staff.
/// </summary>
internal sealed class PlaceCalls(Database database, CatalogueStore catalogues, BookClock clock) : Job
{
    // Twilio starts one call a second and queues the rest, so a larger batch could still be ringing after hours.
    private const int AtOnce = 200;

    private static readonly Duration Margin = Duration.FromMinutes(10);

    public override Permission Permission => Permission.ManageCollections;

    public override bool Sends => true;

    public override Duration? Every => Duration.FromMinutes(5);

    public async Task<string?> Place(TwilioCalls twilio, string from, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var placed = 0;
        var settings = catalogue.Settings<CollectionSettings>();
        var company = catalogue.Company;
        foreach (var (id, account) in await database.UndialledCalls())
        {
            if (placed == AtOnce)
                break;
            if (
                await database.StateOf<Customer>(account)
                    is not { TakesRecordedCalls: true, Contact: { PhoneDigits.Length: 10 } contact } customer
                || !Calls.IsLawfulHour(clock.Now, settings, customer.Rules)
                || !Calls.IsLawfulHour(clock.Now + Margin, settings, customer.Rules)
                || await database.MarkDialled(id) == 0
            )
            {
                continue;
            }

            // Anyone may pick up, so it says nothing of a debt.
            var words = contact.Language.Wording();
            var digits = string.Join(' ', Contact.Digits(company.Phone).ToCharArray());
            var message = words.Say(
                "This is {0} with an important message about your electric service. Please call us today at {1}.",
                company.Name,
                digits
            );
            switch (await twilio.Place(from, $"+1{contact.PhoneDigits}", message, words.Spanish, cancel))
            {
                case TwilioAnswer.Accepted:
                    await database.RecordRecordedCall(catalogue.DateAt(clock.Now), id);
                    placed++;
                    break;
                case TwilioAnswer.Later:
                    await database.MarkNotDialled(id);
                    throw new Refusal($"{placed} placed. Twilio is busy, or does not accept the account and token.");
                case TwilioAnswer.Unknown:
                    throw new Refusal(
                        $"{placed} placed. Twilio gave no answer, and the call to {account} is left for staff."
                    );
            }
        }

        return placed == 0 ? null : $"{placed} placed";
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (catalogue.IsSandbox || catalogue.Settings<CollectionSettings>().CallFrom is not { Length: > 0 } from)
            return null;
        using var twilio = TwilioAccount.FromEnvironment()
            ?? throw new Refusal("The setting callFrom needs REP_TWILIO_ACCOUNT_SID and REP_TWILIO_AUTH_TOKEN.");
        return await Place(new TwilioCalls(twilio), $"+1{Contact.Digits(from)}", cancel);
    }
}
