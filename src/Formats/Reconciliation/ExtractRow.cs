namespace Rep.Formats.Reconciliation;

/// <summary>
/// A row of an SCR 727 extract. <see cref="Uid"/> is ERCOT's key for the ESI ID or, for interval data, for the cut.
/// Of two rows with the same key, the one added later wins. A span runs from its first day to its last, both included.
/// </summary>
public abstract record ExtractRow(string Uid, LocalDateTime? Added);

/// <summary>ESIID.</summary>
public sealed record ExtractEsiId(string Uid, LocalDateTime? Added, string EsiId, LocalDate FirstDay)
    : ExtractRow(Uid, Added);

/// <summary>ESIIDSERVICEHIST. The status is A (active), D (de-energized) or I (retired).</summary>
public sealed record ExtractService(
    string Uid,
    LocalDateTime? Added,
    LocalDate FirstDay,
    LocalDate? LastDay,
    string Status,
    string? ProfileCode,
    string? LossCode,
    string? TdspCode
) : ExtractRow(Uid, Added);

/// <summary>ESIIDUSAGE. The meter type is KH (kWh), KG (generation), K1 (kW), K3 (kVArh) or K4 (kVA).</summary>
public sealed record ExtractUsage(
    string Uid,
    LocalDateTime? Added,
    LocalDate FirstDay,
    LocalDate LastDay,
    string MeterType,
    decimal Total
) : ExtractRow(Uid, Added);

/// <summary>
/// LSCHANNELCUTHEADER. Channel 4 is load and 1 is generation. The origin is M (metered), C (calculated) or G (polled).
/// </summary>
public sealed record ExtractCut(string Uid, LocalDateTime? Added, string EsiId, int Channel, string Origin)
    : ExtractRow(Uid, Added);

/// <summary>LSCHANNELCUTDATA: a cut's 92, 96 or 100 quarter hours of one day, from local midnight.</summary>
public sealed record ExtractCutDay(string Uid, LocalDateTime? Added, LocalDate Day, IReadOnlyList<decimal> Kwh)
    : ExtractRow(Uid, Added);

/// <summary>
/// Removes a row. <see cref="ExtractRow.Added"/> is the stamp of the row that was deleted, so a row added later stays.
/// A service is named by its first day, and usage by its first day and meter type.
/// </summary>
public sealed record ExtractDeletion(
    string Uid,
    LocalDateTime? Added,
    ExtractTable Table,
    LocalDate? FirstDay,
    string? MeterType
) : ExtractRow(Uid, Added);

public enum ExtractTable
{
    EsiId,
    Service,
    Usage,
    Cut,
}
