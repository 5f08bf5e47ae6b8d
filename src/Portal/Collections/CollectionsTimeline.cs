using Rep.Domain.Collections;
using Rep.Portal.Customers;

namespace Rep.Portal.Collections;

internal sealed class CollectionsTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, string account) =>
        [
            .. (
                await reader.Query<LetterRow>($"SELECT * FROM letters WHERE account = {account} AND withdrawn IS NULL")
            ).Select(letter => new Happening(
                letter.Date,
                "letter",
                Show.Value(letter.Kind),
                Link: CollectionRoutes.Letter(letter.Id)
            )),
            .. (
                await reader.Query<(LocalDate Made, CallKind Kind, string By, string Outcome)>(
                    $"SELECT made, kind, made_by, outcome FROM calls WHERE account = {account} AND made IS NOT NULL"
                )
            ).Select(call => new Happening(
                call.Made,
                "call",
                $"{Show.Value(call.Kind)}, by {call.By}: {call.Outcome}"
            )),
            .. (await reader.Query<AgencyReferral>($"SELECT * FROM agency_referrals WHERE account = {account}")).Select(
                referral =>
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
