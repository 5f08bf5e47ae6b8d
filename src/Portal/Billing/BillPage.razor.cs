using Microsoft.AspNetCore.Components;
using Rep.Domain.Billing;
using Rep.Operations.Billing;
using Rep.Storage.Billing;
using Rep.Storage.TakingOver;

namespace Rep.Portal.Billing;

public partial class BillPage
{
    private Explanation? bill;
    private BillRow? row;
    private List<BillRow> replacements = [];
    private Money unpaid;

    [Parameter]
    public string Number { get; set; } = "";

    private string Pdf => $"{Links.Bill(Number)}/bill.pdf";

    private protected override async Task Load()
    {
        if (await Database.HasPastBill(Links.Key(Number)))
            Navigation.NavigateTo(Rep.Portal.TakingOver.TakingOverRoutes.PastBill(Links.Key(Number)), replace: true);
        bill = await Explanations.Of(Actor, new BillNumber(Number));
        row = (await Database.BillsNumbered([bill.Bill]))[0];
        unpaid = (await Grains.CustomerOf(bill.Account))
            .Debts.Where(debt => debt.Id == bill.Bill)
            .Sum(debt => debt.Unpaid);

        var later = bill.Status == BillStatus.Cancelled ? await Database.BillsSince(bill.Account, bill.Date) : [];
        replacements = later.FindAll(other => other.Bill.Replaces.Any(period => period.Bill == bill.Bill));
    }

    private static string Passed(ExplainedPeriod period) =>
        string.Join(", ", period.Checks.Where(check => check.By is null).Select(check => Show.Phrase(check.Code)));

    private string Summary()
    {
        var standing = row switch
        {
            { Cancelled: { } day } => $"cancelled on {Show.Value(day)}, so nothing is due on it",
            _ when unpaid > Money.Zero => $"{unpaid} of it is unpaid, due {Show.Value(row!.Due)}",
            _ => "nothing is left to pay on it",
        };
        return $"Issued {Show.Value(bill!.Date)} for {bill.Total} · {standing}";
    }

    private Task Rebill() =>
        PromptAndReview("Cancel and rebill", [Question.Required("Reason")], _ => ReviewOfRebill(), CancelAndRebill);

    private async Task<Review> ReviewOfRebill()
    {
        var preview = await Rebilling.Preview(Actor, new(bill!.Bill)).FirstOrDefaultAsync()
            ?? throw new Refusal("Someone else has just cancelled this bill.");
        return new Review(
            "Cancel and rebill",
            ("This bill", preview.Was),
            ("On today's products and taxes", preview.Now)
        ).Warn(preview.Now is null, "No new bill would be issued now. The period would wait in the worklists.");
    }

    private async Task<Feedback?> CancelAndRebill(Form form) =>
        await Rebilling.Run(Actor, new(bill!.Bill), form.Text("Reason")) == 0
            ? Feedback.Caution("Someone else has just cancelled this bill.")
            : "The bill is cancelled.";
}
