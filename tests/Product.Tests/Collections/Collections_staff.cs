using Rep.Formats.Languages;

namespace Rep.Tests.Collections;

public class Collections_staff
{
    [SkippableFact]
    public async Task see_who_is_next_and_stop_it_from_the_portal()
    {
        await using var street = await Street.Billed(["PAYS", "PLANS", "ILL", "HOT county=Travis"]);
        await street.UntilNoticed();
        await street.Pay("PAYZ", 189);
        street.Clock.Set("2026-04-01");
        await using var portal = await TestPortal.Start(street.Test);
        var page = await portal.SignIn("/collections");

        await page.Follow("Weather and disasters");
        await page.Press("Add a weather hold");
        await page.Submit("Hold", ("Counties", "Travis, Tarant"), ("To", "4/2/2026"));
        await page.Shows("'Tarant' is not a county of Texas or New York.");
        await page.Submit("Hold", ("Counties", "Travis, Tarrant"));
        await page.Shows("no service is in Tarrant");
        await page.Follow("Tomorrow");
        await page.Shows("A weather hold covers Travis");
        await page.Follow("PLANS");
        await page.Press("Set up a plan");
        await page.Submit("Start the plan");
        await page.Shows("$189.00 is left");

        await page.GotoAsync("/customers/ILL");
        await page.Press("Protect");
        await page.Submit("Protect it", ("Reason", "Dialysis"));
        await page.Shows("The protection is saved");
        await page.GotoAsync("/payments/list/suspense");
        await page.Press("Move");
        await page.Shows("PAYS, Pat Sample");
        await page.Confirm("Move it", ("Account", "pays"));
        await page.Shows("The payment is moved");

        await page.GotoAsync("/collections/list/letters");
        await page.Press("Edit disconnect notice in English");
        await page.Submit("Save", ("Wording", "Disconnection Notice\nPay {{ amount }}."));
        await page.Shows("must show {{ disconnectOn }}");
        await street.Nights("2026-04-02");
        Assert.Equal(["HOT noticed"], await street.Rows("treatments", "account step"));
    }
}
