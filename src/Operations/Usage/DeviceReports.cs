using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Catalogue;
using Rep.Storage.Customers;

namespace Rep.Operations.Usage;

/// <summary>A device's kWh, from the API.</summary>
public sealed class DeviceReports(Database database, Outbox outbox, Auditor auditor)
{
    public async Task Record(Actor actor, AccountNumber account, DeviceUsage usage)
    {
        actor.Need(Permission.EditCustomers);
        if (!await database.HasServiceAt(account, usage.Esiid))
            throw new FieldRefusal("esiid", $"Account {account} has no service at {usage.Esiid}.");

        var reported = new DeviceReported(usage.Esiid, usage.StartDate, usage.EndDate);
        await database.Write(
            usage,
            outbox.Message(Envelope.For(account, reported), "device"),
            auditor.Entry(actor, "ReportDeviceUsage", $"customer/{account}", $"{usage.Id}: {usage.Kwh.Spelled()} kWh")
        );
        await outbox.SettleBriefly();
    }
}

internal sealed class DeviceUsageImporter : TableImporter
{
    /// <summary>Before the reads that come with it are billed.</summary>
    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.Rebill];

    public override TableKind Kind { get; } = new("device-usage", ["esiid", "start", "end", "kwh"], ["device|vin"]);

    public override async Task Stage(Table table, Staging staging)
    {
        var repeats = 0;
        await staging.Rows(table, Read, async rows =>
        {
            var accounts = (await staging.Transaction.AccountsAt(rows.Select(each => each.Esiid.Text))).ToLookup(
                each => each.Esiid,
                each => each.Account
            );
            var known = (await staging.Transaction.DeviceUsageOf(rows.Select(each => each.Id))).ToDictionary(
                each => each.Id,
                each => each.Kwh
            );
            return (usage, row) =>
            {
                if (!accounts.Contains(usage.Esiid.Text))
                    throw row.Fault("esiid", $"We do not serve {usage.Esiid}.");
                if (known.TryGetValue(usage.Id, out var kwh) && kwh == usage.Kwh)
                {
                    repeats++;
                    return;
                }

                known[usage.Id] = usage.Kwh;
                staging.Write(usage);
                foreach (var account in accounts[usage.Esiid.Text])
                    staging.Send(account, new DeviceReported(usage.Esiid, usage.StartDate, usage.EndDate));
            };
        });
        (staging.Report.Applied, staging.Report.Duplicate) = (
            staging.Report.Applied - repeats,
            staging.Report.Duplicate + repeats
        );
    }

    private static DeviceUsage Read(TableRow row) =>
        DeviceUsage.Of(
            row.Point("esiid"),
            row.OptionalId("device"),
            row.DateAndTime("start"),
            row.DateAndTime("end"),
            row.Number("kwh")
        );
}
