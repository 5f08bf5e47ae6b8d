using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.TakingOver;

/// <summary>The columns of an accounts file that only a take-over has.</summary>
internal static class CarriedColumns
{
    public static CarriedService? Service(TableRow row, LocalDate? end)
    {
        var service = new CarriedService(
            Status(row),
            row.OptionalDate("billedThrough"),
            row.OptionalYesNo("switchHold"),
            row.OptionalWord<EndReason>("endReason")
        );
        return service switch
        {
            { Status: LoadedStatus.Closed or LoadedStatus.WrittenOff } when end is null => throw row.Fault(
                "status",
                $"A service that is {service.Status.Value.Word()} needs its end date."
            ),
            { Status: null, BilledThrough: null, SwitchHold: null, EndReason: null } => null,
            _ => service,
        };
    }

    public static Address? Mailing(TableRow row) =>
        row.Given("mailingStreet") is { } street
            ? new Address(
                street,
                row.Given("mailingCity"),
                row.Given("mailingState")?.ToUpperInvariant(),
                row.Given("mailingZip")
            )
            : null;

    /// <summary>
    /// A written-off account with no <c>writtenOff</c> has that amount as its balance, and owes nothing that can be
    /// collected here.
    /// </summary>
    public static Money? Balance(TableRow row) =>
        row.IsEmpty("writtenOff") && WrittenOff(row) is not null ? Money.Zero : row.KnownAmount("balance");

    public static Money? WrittenOff(TableRow row) =>
        row.OptionalAmount("writtenOff") is { } given
            ? given < Money.Zero
                ? throw row.Fault("writtenOff", "What was written off cannot be below zero.")
                : given
            : Status(row) == LoadedStatus.WrittenOff && row.OptionalAmount("balance") is { Cents: > 0 } lost
                ? lost
                : null;

    private static LoadedStatus? Status(TableRow row) =>
        row.IsEmpty("status")
            ? null
            : Words.Letters(row.Text("status")) switch
            {
                "ACTIVE" or "OPEN" or "E" or "PD" or "PM" or "PENDINGDISCONNECT" or "PENDINGEND" =>
                    LoadedStatus.Energized,
                "PE" or "PENDINGENROLMENT" or "PENDINGENROLLMENT" => LoadedStatus.Pending,
                "D" or "DNP" => LoadedStatus.Disconnected,
                "C" or "FINAL" or "FINALED" or "INACTIVE" => LoadedStatus.Closed,
                "WRITEOFF" or "CHARGEDOFF" => LoadedStatus.WrittenOff,
                "R" => LoadedStatus.Rejected,
                _ => row.Word<LoadedStatus>("status"),
            };
}
