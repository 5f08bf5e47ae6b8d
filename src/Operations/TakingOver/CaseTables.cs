using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Storage.Care;
using Rep.Storage.Customers;
using Rep.Storage.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.TakingOver;

/// <summary>The cases that are open. What they dispute stays out of treatment.</summary>
internal sealed class ComplaintsTable : CarriedTable
{
    public override Permission[] Needs => [Permission.SolveWork];

    public const string Table = "open-complaints";

    public override TableKind Kind { get; } =
        new(
            Table,
            [CarriedAccount.Column, "case|case number", "disputed|disputed amount", "deadline"],
            ["source", "opened", "summary", "kind"]
        );

    protected override async Task<Func<TableRow, CarriedAccount, CarriedFact>> Prepare(
        Staging staging,
        IEnumerable<string> accounts
    )
    {
        var known = (await staging.Transaction.CaseNumbersOf(accounts)).ToHashSet();
        return (row, arrival) =>
        {
            var number = CarriedAccount.Reference(row, "case") ?? throw row.Fault("case", "A case needs its number.");
            var source = row.IsEmpty("source") ? CaseSource.Customer : row.Word<CaseSource>("source");
            var amount = NotNegative(row, "disputed") ?? Money.Zero;
            var open = new OpenCase(
                number,
                source,
                amount,
                row.Date("deadline"),
                row.Given("summary") ?? "It was opened in the old system."
            )
            {
                Opened = arrival.OptionalPast(row, "opened"),
                Kind = row.OptionalWord<CaseKind>("kind") ?? CaseKind.Complaint,
            };
            var carriage = arrival.Tell($"case {number}", arrival.Account, open) with { Amount = amount };

            // Staff may have entered it already.
            return known.Contains((arrival.Account, number))
                ? carriage with
                {
                    Stage = staging.CountAsDuplicate,
                }
                : carriage;
        };
    }
}

/// <summary>One row for each thing that a customer has agreed to.</summary>
internal sealed class ConsentsTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.EditCustomers];

    public const string Table = "consents";

    public enum Consented
    {
        RecordedCalls,
        CollectionAgency,
        Agent,
    }

    public override TableKind Kind { get; } = new(Table, [CarriedAccount.Column, "consentTo"], ["evidence", "date"]);

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var to = row.Word<Consented>("consentTo");
        if (to == Consented.RecordedCalls)
            return arrival.Tell(to.Word(), arrival.Account, new ConsentToRecordedCalls(true));
        var evidence = Sharing.Checked(row.Given("evidence") ?? "");
        var date = arrival.OptionalPast(row, "date");
        var given = new SharingRow(
            arrival.Account,
            to == Consented.Agent ? ThirdParty.Agent : ThirdParty.CollectionAgency,
            evidence,
            date ?? arrival.Staging.Today,
            "import"
        );
        return new(to.Word(), new { evidence, date }, () => arrival.Staging.Write(given));
    }
}
