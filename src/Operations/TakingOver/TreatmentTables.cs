using Rep.Domain.Collections;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

internal sealed class TreatmentTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.ManageCollections];

    public const string Table = "treatment";

    public override TableKind Kind { get; } =
        new(
            Table,
            [CarriedAccount.Column, "step|treatment step"],
            [
                "noticeDate",
                "noticeAmount",
                "disconnectOn",
                "lastDisconnected|disconnected on",
                "writeOffOn",
                "remindedOf",
                "everNoticed",
                "onTimeBills",
                "onTimeAtLevel",
                "noticesAtLevel",
                "firstBills",
                "stopped",
            ]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var step = row.IsEmpty("step") ? TreatmentStep.None : row.Word<TreatmentStep>("step");
        if (step is TreatmentStep.DropNoticed or TreatmentStep.DropOrdered)
            step = TreatmentStep.Noticed;
        var date = arrival.OptionalPast(row, "noticeDate");
        var off = arrival.Services.Any(s => s.Status == LoadedStatus.Disconnected);
        if (step == TreatmentStep.Disconnected && !off)
            throw row.Fault(
                "step",
                $"The step is disconnected, but the accounts file gives no service of {arrival.Account} that status."
            );
        if (date is null && !row.IsEmpty("noticeAmount"))
            throw row.Fault("noticeDate", "A notice needs its date as well as its amount.");

        var habit = new PaymentHistory
        {
            Established = row.OptionalYesNo("firstBills") != true,
            OnTime = Count(row, "onTimeBills"),
            Run = Count(row, "onTimeAtLevel"),
            Notices = Count(row, "noticesAtLevel"),
            Off = off,
            LastDisconnected = arrival.OptionalPast(row, "lastDisconnected"),
        };
        var notice =
            step != TreatmentStep.None && date is { } sent
                ? new Notice(
                    TreatmentCarried.Letter,
                    sent,
                    row.OptionalDate("disconnectOn") ?? sent,
                    Positive(row, "noticeAmount"),
                    []
                )
                : null;
        var everNoticed = step != TreatmentStep.None || date is not null || row.OptionalYesNo("everNoticed") == true;
        return arrival.Tell(
            step.Word(),
            arrival.Account,
            new TreatmentCarried(
                habit,
                notice,
                everNoticed,
                row.OptionalDate("remindedOf"),
                row.OptionalDate("writeOffOn"),
                row.OptionalYesNo("stopped") == true
            )
        );
    }
}

/// <summary>One row for each installment.</summary>
internal sealed class PaymentPlansTable : PlainCarriedTable
{
    public override Permission[] Needs => [Permission.ManageCollections];

    public const string Table = "payment-plans";

    public override TableKind Kind { get; } =
        new(
            Table,
            [CarriedAccount.Column, "planStart", "due|due date", "installment|instalment"],
            ["signed", "switchHold", "defaulted"]
        );

    protected override bool Replaces(CarriedRow old, CarriedFact now) => true;

    protected override CarriedFact Read(TableRow row, CarriedAccount arrival)
    {
        var start = arrival.Past(row, "planStart");
        var installment = new Installment(row.Date("due"), Positive(row, "installment"));
        if (installment.Due < start)
            throw row.Fault("due", "An installment cannot be due before its plan starts.");
        var plan = new PaymentPlan(start, [], [installment], row.OptionalYesNo("switchHold") == true)
        {
            Signed = row.OptionalYesNo("signed") != false,
            Defaulted = arrival.OptionalPast(row, "defaulted"),
        };
        return arrival.Tell(
            $"{installment.Due.Iso()} of the plan from {start.Iso()}",
            arrival.Account,
            new InstallmentCarried(plan)
        ) with
        {
            Amount = installment.Amount,
            Date = start,
        };
    }
}
