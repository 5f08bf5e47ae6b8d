using Rep.Domain.Collections;
using Rep.Portal.Customers;
using Rep.Storage.Collections;

namespace Rep.Portal.Collections;

internal sealed class CollectionsTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        [
            .. (await reader.StandingLettersOf(account)).Select(letter => new Happening(
                letter.Date,
                "letter",
                Show.Value(letter.Kind),
                Link: CollectionRoutes.Letter(letter.Id)
            )),
            .. (await reader.CallsMadeTo(account)).Select(call => new Happening(
                call.Made,
                "call",
                $"{Show.Value(call.Kind)}, by {call.By}: {call.Outcome}"
            )),
            .. (await reader.ReferralsOf(account)).Select(referral =>
                referral.Kind == ReferralKind.Placed
                    ? new Happening(
                        referral.Date,
                        "write-off",
                        "Written off, and placed with the collection agency",
                        -referral.Amount
                    )
                    : new Happening(
                        referral.Date,
                        "write-off",
                        $"{Show.Value(referral.Kind)}: {referral.Owed} is left with the agency",
                        referral.Amount
                    )
            ),
        ];
}
