using System.Text;
using Rep.Domain.Billing;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Outside.Mail;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>A bounce, saved as an .eml file. Its document is undelivered again, and is printed.</summary>
internal sealed class BounceImporter : FileImporter
{
    public override string Name => "e-mail bounces";

    public override Permission[] Needs => [Permission.EditCustomers];

    public override bool Recognises(InputFile file, byte[] head) =>
        Encoding
            .Latin1.GetString(head)
            .Contains("Content-Type: message/delivery-status", StringComparison.OrdinalIgnoreCase);

    public override async Task Stage(InputFile file, Staging staging)
    {
        await using var stream = file.OpenSeekable();
        var bounce = Bounce.Read(stream);
        var delivery = await staging.Transaction.MailedDelivery(bounce?.Document ?? "");
        if (delivery is null || Email.IdOf(Mailing.KeyOf(delivery)) != bounce!.MessageId)
        {
            staging.Report.Notes.Add("It reports no failure of a bill or letter that counts as e-mailed.");
            return;
        }

        var note = $"The e-mail bounced: {bounce.Reason}";
        await staging.Transaction.PrintInsteadOfMail(delivery.Document, note, staging.Today);
        if (delivery.Kind == "bill")
            staging.Send(delivery.Account, new BillSentLate(new BillNumber(delivery.Document), staging.Today));
        staging.Report.Applied++;
    }
}
