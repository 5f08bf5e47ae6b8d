using Microsoft.AspNetCore.Components;
using Rep.Domain.Payments;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Portal.Admin;
using Rep.Storage.Customers;
using Rep.Storage.Payments;

namespace Rep.Portal.Payments;

public partial class PaymentsPage
{
    private static readonly (string, string)[] Sections =
    [
        ("Payments", "/payments"),
        ("Suspense", At("suspense")),
        ("Adjustments", At("adjustments")),
        ("Refunds", At("refunds")),
        ("Bank files", At("bank")),
        ("Owed to TDSPs", At("payables")),
        ("Remittances", At("remittances")),
    ];

    private Money received,
        inFlight,
        suspense,
        refundsDue;

    [Parameter]
    public string? Tab { get; set; }

    private static string At(string tab) => $"/payments/list/{tab}";

    private protected override async Task Load() =>
        (received, inFlight, suspense, refundsDue) = await Database.CashFigures(Today);

    private string? Off()
    {
        if (!Ready)
            return null;

        var cards = Cards.Settings(Catalogue) is null ? Cards.Off : "";
        var bank = Catalogue.Settings<BankSettings>().IsOn
            ? ""
            : "Bank debits are off: the settings bankRouting and achCompanyId are empty.";
        return $"{cards} {bank}";
    }

    private Task WriteFile() =>
        PromptAndReview(
            "Write a bank file now",
            [],
            _ => ReviewOfFile(),
            async _ =>
                await Task.Run(() => BusinessDay.RunJob(Actor, "bank")) is { } result
                    ? JobWords.Of(result)
                    : Feedback.Caution("Nothing went into a file.")
        );

    private async Task<Review> ReviewOfFile()
    {
        Catalogue.Settings<BankSettings>().On();
        var waiting = (await Cashier.WaitingForBank(Actor)).ToLookup(transfer => transfer.Purpose);
        string Sum(TransferPurpose purpose) =>
            $"{waiting[purpose].Count():N0}, for {waiting[purpose].Sum(transfer => transfer.Amount)}";
        return new("Write the file", ("Debits", Sum(TransferPurpose.Debit)), ("Refunds", Sum(TransferPurpose.Refund)));
    }

    private Task ConfirmUpload(ShownBankFile file) =>
        Prompt(
            $"The bank has {file.Name}",
            "Confirm",
            [Question.Date("Uploaded on", Today)],
            form => BankUpload.Confirm(Actor, file.Name, form.Date("Uploaded on")).Says("The upload is recorded."),
            $"Its debits of {file.Debits} then settle on the next banking day."
        );

    private Task PayRefunds() =>
        PromptAndReview(
            "Refund closed accounts",
            [],
            _ => ReviewOfRefunds(),
            async _ =>
                await Cashier.RefundClosed(Actor) is { } result
                    ? JobWords.Of(result)
                    : Feedback.Caution("Nothing is owed back now."),
            "A refund goes by bank where an account is saved, and is otherwise listed here for a cheque."
        );

    private async Task<Review> ReviewOfRefunds()
    {
        var total = (await Database.CashFigures(Today)).RefundsDue;
        return new($"Refund {total}", ("Accounts", (await Database.AccountsDueARefund()).Count), ("Total", total));
    }

    private Task Remit()
    {
        const string DueBy = "Invoices due by";
        var total = Money.Zero;
        var usualDay = Today.PlusDays(Catalogue.Settings<PaymentSettings>().RemitAheadDays);
        return PromptAndReview(
            "Pay the TDSPs",
            [Question.Date(DueBy, usualDay)],
            Look,
            Pay,
            "Each TDSP gets a remittance advice, and the bank a matching file."
        );

        async Task<Review> Look(Form form)
        {
            var run = await Remitting.Preview(Actor, form.Date(DueBy));
            total = Remitting.TotalOf(run);
            return ReviewOfRun(run)
                .Warn(
                    form.Date(DueBy) > usualDay,
                    $"That pays early: a run usually goes up to {Show.Value(usualDay)}."
                );
        }

        async Task<Feedback?> Pay(Form form)
        {
            var result = await Remitting.Run(Actor, form.Date(DueBy), default, agreed: total);
            await Sending.Finish(default);
            return $"{result}.";
        }
    }

    private Review ReviewOfRun(List<ComingRemittance> run)
    {
        string NameOf(ComingRemittance payee) => Partners.NameOf(payee.Tdsp, Catalogue);
        var unpaid = run.FindAll(payee => !payee.HasBank)
            .ConvertAll(payee =>
                $"{NameOf(payee)} is owed {payee.Total}, and is not paid: the set-up has no bank account for it."
            );
        var total = Remitting.TotalOf(run);
        if (total == Money.Zero)
            throw new Refusal(unpaid.Count == 0 ? "Nothing is due by then." : string.Join('\n', unpaid));

        var paid = run.Where(payee => payee.HasBank)
            .Select(payee => (NameOf(payee), (object?)$"{payee.Total} for {Show.Count(payee.Invoices, "invoice")}"));
        return new($"Pay {total}", [.. paid, ("Total", total)]) { Warnings = unpaid };
    }

    private Task Dispute(ShownPayable row) =>
        Prompt("Dispute the invoice", "Dispute it", [Question.Required("Reason")], form =>
            WrongInvoices
                .Dispute(Actor, row.Id, form.Text("Reason"))
                .Says("It stays out of remittance runs until the dispute ends.")
        );

    private Task EndDispute(ShownPayable row) =>
        Act(() => WrongInvoices.EndDispute(Actor, row.Id).Says("The next run pays it, if it is due."));

    private Task Reject(ShownPayable row) =>
        Prompt(
            $"Reject the invoice of {row.Amount}",
            "Send the 824",
            [Question.Required("Reason", hint: "It may begin with the market's code, such as SUM or A84.")],
            form => WrongInvoices.Reject(Actor, row.Id, form.Text("Reason")).Says("The 824 is queued."),
            "A bill that carried the invoice is cancelled."
        );
}
