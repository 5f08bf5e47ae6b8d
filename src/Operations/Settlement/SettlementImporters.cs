using Rep.Domain.Catalogue;
using Rep.Domain.Settlement;
using Rep.Formats.Settlement;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Settlement;

namespace Rep.Operations.Settlement;

/// <summary>A statement or an invoice of ERCOT's. It never changes, so another with its id must be the same.</summary>
internal abstract class SettlementImporter : FileImporter
{
    public override Permission[] Needs => [Permission.ManageWholesale];

    protected static bool BeginsAsXml(byte[] head) => head.AsSpan(0, Math.Min(head.Length, 64)).Contains((byte)'<');

    /// <summary>A scheduling entity's DUNS number is its company's, with four more digits.</summary>
    protected static void ThrowIfAnothers(string account, Catalog catalogue)
    {
        var ours = catalogue.Settings<SettlementSettings>().QseDuns ?? catalogue.Company.Duns;
        var isDuns = account.Length is 9 or 13 && account.All(char.IsAsciiDigit);
        if (isDuns && ours.Length >= 9 && account[..9] != ours[..9])
            throw new Refusal(
                $"It is addressed to {account}, and we are {ours}. If that company schedules for us, give it as qseDuns."
            );
    }
}

internal sealed class ErcotStatementImporter : SettlementImporter
{
    public override string Name => "ERCOT statement";

    public override bool Recognises(InputFile file, byte[] head) => BeginsAsXml(head) && StatementFile.Recognises(file);

    public override async Task Stage(InputFile file, Staging staging)
    {
        var read = StatementFile.Read(file);
        ThrowIfAnothers(read.Account, staging.Catalogue);
        if (read.Day > staging.Today.PlusDays(1))
            throw new Refusal($"It is for {read.Day.Iso()}, and today is {staging.Today.Iso()}.");

        var charges = read.Charges.Select((charge, place) => ChargeOf(read.Id, charge, place)).ToList();
        var total = charges.Sum(charge => charge.Theirs);
        var statement = new ErcotStatement(
            read.Id,
            read.Day,
            RunOf(read),
            read.Channel,
            read.Issued,
            total,
            charges.Sum(charge => charge.Billed),
            staging.FileId
        );
        if (await staging.Transaction.ErcotStatementOf(read.Id) is { } known)
        {
            ThrowIfChanged(known, await staging.Transaction.ChargesOf([read.Id]), statement, charges);
            staging.Report.Duplicate++;
            return;
        }

        var ofTheDay = await staging.Transaction.ErcotStatementsOf(new(read.Day, read.Day));
        if (ofTheDay.Find(other => (other.IsDayAhead, other.Channel) == (read.IsDayAhead, read.Channel)) is { } rival)
            throw new Refusal(
                $"The book already has the {rival.Run.Word()} statement for {read.Day.Iso()}, as {rival.Id}."
            );

        staging.Write(statement);
        charges.ForEach(staging.Write);
        staging.Report.Applied++;
    }

    private static StatementCharge ChargeOf(string statement, StatedCharge charge, int place) =>
        new(
            statement,
            charge.Code,
            place,
            Money.Round(charge.Amount),
            Money.Round(charge.Billed),
            [.. charge.Intervals.Select(Money.Round)]
        );

    private static SettlementRun RunOf(StatementFile statement)
    {
        if (statement.IsDayAhead)
            return SettlementRun.DayAhead;

        var type = Words.Letters(statement.Type);
        if (type.Contains("RESETTLE", StringComparison.Ordinal))
            return SettlementRun.Resettlement;

        SettlementRun[] byChannel = [SettlementRun.Initial, SettlementRun.Final, SettlementRun.TrueUp];
        var named = Array.FindIndex(byChannel, run =>
            type.Contains(Words.Letters(run.Word()), StringComparison.Ordinal)
        );
        var place = named >= 0 ? named : Math.Max(statement.Channel - 1, 0);
        return place < byChannel.Length ? byChannel[place] : SettlementRun.Resettlement;
    }

    private static void ThrowIfChanged(
        ErcotStatement known,
        List<StatementCharge> knownCharges,
        ErcotStatement statement,
        List<StatementCharge> charges
    )
    {
        var hasSameCharges = knownCharges
            .Select(each => (each.Code, each.Theirs))
            .ToHashSet()
            .SetEquals(charges.Select(each => (each.Code, each.Theirs)));
        if (!hasSameCharges || (known.Day, known.Run, known.Net) != (statement.Day, statement.Run, statement.Net))
            throw new Refusal(
                $"The book already has statement {known.Id}, of {known.Total} for {known.Day.Iso()}, and this one differs."
            );
    }
}

internal sealed class ErcotInvoiceImporter : SettlementImporter
{
    public override string Name => "ERCOT invoice";

    /// <summary>It holds our bank account's number.</summary>
    public override bool IsSecret => true;

    public override bool Recognises(InputFile file, byte[] head) => BeginsAsXml(head) && InvoiceFile.Recognises(file);

    public override async Task Stage(InputFile file, Staging staging)
    {
        var read = InvoiceFile.Read(file);
        ThrowIfAnothers(read.Account, staging.Catalogue);
        var lines = read
            .Lines.Select(
                (line, place) =>
                    new ErcotInvoiceLine(read.Id, place + 1, line.Statement, line.Day, Money.Round(line.Amount))
            )
            .ToList();
        if (await staging.Transaction.ErcotInvoiceOf(read.Id) is { } known)
        {
            if (!lines.SequenceEqual(await staging.Transaction.LinesOfErcotInvoice(read.Id)))
                throw new Refusal(
                    $"The book already has invoice {known.Id}, of {known.Total}, and this one's lines differ."
                );

            staging.Report.Duplicate++;
            return;
        }

        var invoice = new ErcotInvoice(read.Id, read.Date, read.Due, lines.Sum(line => line.Amount), staging.FileId);
        await staging.Transaction.Write([invoice, .. lines, .. PowerLedger.EntryOf(invoice, lines, staging.Today)]);
        staging.Report.Applied++;
    }
}
