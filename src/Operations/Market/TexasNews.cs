using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Imports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>814s, 650s and initial reads, from the market's terms into ours.</summary>
internal static class TexasNews
{
    private const int MaxText = 500;

    public static MarketNews Of(MarketMessage message, TransactionRow row, string partner, StagedFile staging)
    {
        var header = message.Header;
        var heard = new TransactionHeader(
            row.Kind,
            row.Reference,
            null,
            header.Date ?? staging.Today,
            row.Id,
            Words.Letters(header.Utility) is { Length: 9 or 13 } utility ? utility : partner
        );
        try
        {
            return Translate(message, heard, staging);
        }
        catch (Refusal) when (message is Registration { IsLifeSupport: true } or ServiceOrder { IsLifeSupport: true })
        {
            staging.Send(row.Esiid!, new LifeSupportReported(heard));
            throw;
        }
    }

    public static Grounds GroundsOf(IReadOnlyList<Reason> reasons, Catalog catalogue) =>
        reasons.Count == 0
            ? new("", "no reason is given")
            : new(
                Truncate(reasons[0].Code, 10),
                Truncate(
                    string.Join(
                        "; ",
                        reasons.Take(10).Select(reason => MarketCodes.Explained(reason, catalogue).InWords())
                    ),
                    MaxText
                )
            );

    private static MarketNews Translate(MarketMessage message, TransactionHeader heard, StagedFile staging) =>
        message switch
        {
            InitialRead read => new ServiceStarted(heard with { Original = read.OrderReference }, read.Start),
            ServiceOrder order when heard.Kind is "650_02" or "650_04" => Of(
                order,
                heard with
                {
                    Original = order.OriginalReference,
                    LifeSupport = order.IsLifeSupport == true,
                },
                staging.Catalogue
            ),
            Registration notice => Of(
                notice,
                heard with
                {
                    Original = notice.OriginalReference,
                    Services = [.. notice.Services],
                    Maintenance = notice.Maintenance,
                    LifeSupport = notice.IsLifeSupport == true,
                },
                staging
            ),
            _ => throw NotForUs(heard.Kind),
        };

    private static string Truncate(string text, int most) => text.Length > most ? text[..most] : text;

    private static Refusal NotForUs(string kind) =>
        new($"A retailer does not receive a {kind} ({MessageNames.Of(kind)}).");

    private static MarketNews Of(Registration message, TransactionHeader heard, StagedFile staging)
    {
        if (message.Violations.FirstOrDefault(v => v.Code is "ACI" or "MTI") is { } fatal)
        {
            if (
                new OutgoingAnswer(heard, fatal.Code, fatal.Text).Row(
                    ServicePoint.Blank(message.Header.EsiId),
                    staging.Catalogue.Settings<MarketSettings>(),
                    staging.Today
                ) is
                { } answer
            )
                staging.Write(answer);
            throw new Refusal(Inbound.Faults(message));
        }

        LocalDate Date() => message.Date ?? throw new Refusal($"It has no date. {Inbound.Faults(message)}".Trim());
        var rejected =
            message.Action == RegistrationAction.Reject ? GroundsOf(message.Reasons, staging.Catalogue) : null;
        return heard.Kind switch
        {
            "814_05" when rejected is null => new OrderAnswered(
                heard,
                null,
                message.Date,
                PremiseOf(message, heard.Date)
            ),
            "814_02" or "814_05" or "814_09" or "814_13" or "814_17" or "814_19" or "814_25" or "814_27" or "814_PD" =>
                new OrderAnswered(
                    heard,
                    rejected,
                    message.Date,
                    Note: message.Statuses.Count == 0 ? null : GroundsOf(message.Statuses, staging.Catalogue).Text
                ),
            "814_06" => new ServiceLost(
                heard,
                Date(),
                message.Transition switch
                {
                    "TS" or "AQ" => EndReason.MassTransition,
                    "IA" or "CR" => EndReason.Returned,
                    _ => message.Statuses.Any(s => s.Code == "020")
                    || message.Services.Contains("MVI")
                    || message.Services.Contains("MVO")
                        ? EndReason.Move
                        : EndReason.Switch,
                }
            ),
            "814_08" => new OrderCancelled(heard, GroundsOf(message.Statuses, staging.Catalogue)),
            "814_11" => new DropReceived(heard, rejected, rejected is null ? Date() : null),
            "814_12" => new OrderMoved(heard, Date()),
            "814_14" or "814_22" => new ServiceGained(
                heard,
                Date(),
                PremiseOf(message, heard.Date),
                ContactOf(message) is { Name: not null } who ? who.Over(null) : null,
                message.PremiseType switch
                {
                    "02" => CustomerClass.SmallCommercial,
                    "03" => CustomerClass.Commercial,
                    _ => CustomerClass.Residential,
                }
            ),
            "814_18" => new AgreementChanged(heard, message.Maintenance == "002", message.Until),
            "814_20" => new PremiseChanged(
                heard,
                PremiseOf(message, message.Date ?? heard.Date) with
                {
                    Retires = message.Maintenance == "002",
                }
            ),
            "814_28" => message.Action == RegistrationAction.PermitNeeded
                ? new PermitNeeded(heard)
                : new OrderUnexecutable(heard, GroundsOf(message.Reasons, staging.Catalogue)),
            "814_PC" => new ContactChanged(heard, ContactOf(message)),
            _ => throw NotForUs(heard.Kind),
        };
    }

    private static MarketNews Of(ServiceOrder message, TransactionHeader heard, Catalog catalogue)
    {
        var date = message.Date ?? heard.Date;
        var found =
            message.Reasons.Count > 0
            || message.Action is ServiceOrderAction.Rejected or ServiceOrderAction.Unexecutable
                ? GroundsOf(message.Reasons, catalogue)
                : new Grounds(
                    "",
                    Truncate($"{(message.MeterRead is { } read ? $"Read {read}. " : "")}{message.Note}".Trim(), MaxText)
                );
        WorkAnswered Work(WorkOutcome outcome) =>
            new(
                heard,
                outcome,
                message.IsDisconnect ? OrderKind.Disconnect
                    : message.IsReconnect ? OrderKind.Reconnect
                    : null,
                date,
                found
            );
        SuspensionReceived Notice(SuspensionStep step) =>
            new(heard, new Suspension(step, date, message.Until, found.Text));
        return (heard.Kind, message.Action) switch
        {
            ("650_02", ServiceOrderAction.Complete) => Work(WorkOutcome.Complete),
            ("650_02", ServiceOrderAction.Rejected) => Work(WorkOutcome.Rejected),
            ("650_02", ServiceOrderAction.Unexecutable) => Work(WorkOutcome.Unexecutable),
            ("650_02", ServiceOrderAction.Accepted) => Work(WorkOutcome.Accepted),
            ("650_02", ServiceOrderAction.PermitNeeded) => Work(WorkOutcome.PermitNeeded),
            ("650_04", ServiceOrderAction.Suspended) => Notice(SuspensionStep.Suspended),
            ("650_04", ServiceOrderAction.Terminated) => Notice(SuspensionStep.Terminated),
            ("650_04", ServiceOrderAction.Restored) => Notice(SuspensionStep.Restored),
            ("650_04", ServiceOrderAction.Cancel) => Notice(SuspensionStep.Cancelled),
            _ => throw new Refusal(
                $"Its action, BGN08, is not one that a {heard.Kind} has. {Inbound.Faults(message)}".Trim()
            ),
        };
    }

    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : Truncate(text, 200);

    private static Address? AddressOf(Formats.Market.Contact? contact) =>
        contact is { Street: not "" } or { Zip: not "" }
            ? new Address(
                Given(contact.Street),
                Given(contact.City),
                Given(contact.State),
                Given(contact.Zip),
                Given(contact.County)
            )
            : null;

    // ERCOT has no names, and writes PREMISE where an address needs one.
    private static GivenContact ContactOf(Registration message) =>
        new(
            message.Customer?.Name == "PREMISE" ? null : Given(message.Customer?.Name),
            Given(message.Customer?.Phone),
            Given(message.Customer?.Email),
            AddressOf(message.Mailing)
        );

    private static PremiseChange PremiseOf(Registration message, LocalDate from)
    {
        var meters = message.Meters.Where(m => m.Change != "MR").ToList();
        return new(message.Header.Reference, from)
        {
            Address = AddressOf(message.Customer),
            LoadProfile = meters.Select(m => Given(m.LoadProfile)).FirstOrDefault(profile => profile is not null),
            ReadCycle = meters.Select(m => Given(m.ReadCycle)).FirstOrDefault(cycle => cycle is not null),
            LossCode = Given(message.LossCode),
            Membership = Given(message.Membership),
            SwitchHold = message.HasSwitchHold,
            Meters =
            [
                .. meters
                    .Where(m => m.Number is not ("" or "ALL" or "NONE"))
                    .Select(m => new Meter(m.Number, m.Multiplier, m.Dials, m.RateClass)),
            ],
            Removed = [.. message.Meters.Where(m => m.Change == "MR").Select(m => m.Number)],
            Replaces = meters.Count > 0 && (message.Header.Kind != "814_20" || meters.Exists(m => m.Change == "MX")),
        };
    }
}
