using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Market;

/// <summary>CBCI files: the contact details of a mass transition, or ERCOT's answer to our own file.</summary>
internal sealed class CustomerFileImporter : FileImporter
{
    public override string Name => "customer files (CBCI)";

    public override Permission[] Needs => [Permission.ManageMarket];

    public override bool Recognises(InputFile file, byte[] head)
    {
        using var text = InputFile.Of(file.Name, head[..Math.Min(head.Length, 1024)]).OpenText();
        return CustomerFile.Recognises(text.ReadToEnd());
    }

    public override async Task Stage(InputFile file, Staging staging)
    {
        using var text = file.OpenText();
        foreach (var chunk in CustomerFile.Read(text).Chunk(2000))
        {
            foreach (var line in chunk)
                Stage(file, line, staging);
            await staging.Flush();
        }
    }

    private static void Stage(InputFile file, CustomerLine line, Staging staging)
    {
        var esiid = EsiId.From(line.Customer?.EsiId);
        if (esiid is null && line.Type is not ("ER1" or "ER2"))
        {
            staging.Refuse(
                new InputFault(
                    file.Name,
                    line.Line,
                    null,
                    line.Customer is null ? line.Text : $"'{line.Customer.EsiId}' is not an ESI ID."
                )
            );
            return;
        }

        if (staging.SeenBefore)
        {
            staging.Report.Duplicate++;
            return;
        }

        staging.Report.Applied++;
        if (esiid is { } point)
        {
            staging.Send(point.Text, ContactOf(line));
            return;
        }

        var reason =
            $"ERCOT found {(line.Type == "ER1" ? "an invalid" : "a missing")} value in our customer file: {line.Text}";
        staging.Write(
            new WorkItem("customer-file-error", MarketLists.OutboundErrors, line.Text, reason)
            {
                Cause = line.Type,
            }.Raised(new Recipient("file", $"{staging.FileId}"), staging.Today)
        );
    }

    // What is plainly wrong is left out, so that it never replaces something right.
    private static ContactReceived ContactOf(CustomerLine line)
    {
        var record = line.Customer!;
        var gaps = new List<string>();
        T? Checked<T>(T value, bool isSound, string what)
            where T : class
        {
            if (!isSound)
                gaps.Add(what);
            return isSound ? value : null;
        }

        var phone = Domain.Customers.Contact.Digits(record.Phone);
        var zip = record.Zip.Replace("-", "");
        var contact = new GivenContact(
            Checked(record.Name, record.Name is { Length: > 0 and <= 200 }, "name"),
            Checked(phone, phone.Length == 10, "phone"),
            record.Email == ""
                ? null
                : Checked(record.Email, System.Net.Mail.MailAddress.TryCreate(record.Email, out _), "e-mail"),
            Checked(
                new Address(record.Street, record.City, record.State, zip),
                record is { Street: not "", City: not "" } && zip.Length is 5 or 9 && zip.All(char.IsAsciiDigit),
                "mailing address"
            )
        );
        return new ContactReceived(
            contact,
            string.Join(", ", line.Type == "IDT" ? gaps.Append("failed ERCOT's checks") : gaps)
        );
    }
}
