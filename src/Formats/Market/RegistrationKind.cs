namespace Rep.Formats.Market;

/// <summary>
/// One row of the 814 family. Writing and validation both follow it. The first code of a list is the usual one.
/// </summary>
/// <param name="Purpose">BGN01.</param>
/// <param name="Actions">ASI01.</param>
/// <param name="Maintenance">ASI02.</param>
/// <param name="Services">The LIN's codes, where no request is there to echo.</param>
/// <param name="Dates">The DTM qualifiers that may hold its date.</param>
/// <param name="Answer">The kind that accepts it.</param>
public sealed record RegistrationKind(
    string Kind,
    string Purpose,
    string[] Actions,
    string[] Maintenance,
    string[] Services,
    string[] Dates,
    string? Answer
)
{
    private static readonly Dictionary<string, RegistrationKind> Table = new RegistrationKind[]
    {
        Row("01", "13", "7", "021", "CE", "MRR", "05") with
        {
            Reject = "814_02",
        },
        Row("02", "11", "U", "021", "CE"),
        Row("03", "13", "7", "021", "CE", "375 MRR", "04"),
        Row("04", "11", "WQ U", "021", "CE", "150"),
        Row("05", "11", "WQ U", "021", "CE", "150"),
        Row("06", "13", "7", "002", "CE", "151", "07"),
        Row("07", "11", "WQ U", "002", "CE"),
        Row("08", "13", "7", "024", "CE", "", "09"),
        Row("09", "11", "WQ U", "024", "CE"),
        Row("10", "13", "7", "002", "CE", "151", "11"),
        Row("11", "11", "WQ U", "002", "CE", "151"),
        Row("12", "13", "7", "001", "CE MVI", "375 376", "13"),
        Row("13", "11", "WQ U", "001", "CE MVI", "375 376"),
        Row("14", "13", "7", "021", "CE", "150", "15"),
        Row("15", "11", "WQ U", "021", "CE"),
        Row("16", "13", "7", "021", "CE MVI", "375", "05") with
        {
            Reject = "814_17",
        },
        Row("17", "11", "U", "021", "CE MVI"),
        Row("18", "13", "7", "021 002 001", "CSA", "150", "19"),
        Row("19", "11", "WQ U", "021 002 001", "CSA", "150"),
        Row("20", "13", "7", "001 021 002", "MP", "152", "21"),
        Row("21", "11", "WQ U", "001 021 002", "MP"),
        Row("22", "13", "7", "021", "CE CSA", "150", "23"),
        Row("23", "11", "WQ U", "021", "CE CSA"),
        Row("24", "13", "7", "002", "CE MVO", "376", "25"),
        Row("25", "11", "WQ U", "002", "CE MVO", "151"),
        Row("26", "13", "7", "029", "HU", "", "27"),
        Row("27", "11", "WQ U", "029", "HU"),
        Row("28", "13", "9 PT", "021 002", "CE MVI", "", "29"),
        Row("29", "11", "WQ U", "021 002", "CE MVI"),
        Row("PC", "13", "7", "001", "MCI", "", "PD"),
        Row("PD", "11", "WQ U", "001", "MCI"),
    }.ToDictionary(row => row.Kind);

    public static IEnumerable<RegistrationKind> All => Table.Values;

    /// <summary>The kind that rejects it.</summary>
    public string? Reject { get; private init; } = Answer;

    /// <summary>BGN08, which has no leading zero.</summary>
    public string Number => Kind["814_".Length..].TrimStart('0');

    public static RegistrationKind? Find(string kind) => Table.GetValueOrDefault(kind);

    public static RegistrationKind Of(string kind) =>
        Find(kind) ?? throw new ArgumentException($"{kind} is not a kind of 814.", nameof(kind));

    private static RegistrationKind Row(
        string number,
        string purpose,
        string actions,
        string maintenance,
        string services,
        string dates = "",
        string? answer = null
    ) =>
        new(
            $"814_{number}",
            purpose,
            Codes(actions),
            Codes(maintenance),
            Codes(services),
            Codes(dates),
            answer is null ? null : $"814_{answer}"
        );

    private static string[] Codes(string list) => list.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
