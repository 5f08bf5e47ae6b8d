using Rep.Formats.Tables;

namespace Rep.Portal.Forms;

/// <summary>One field of a form, known by its label. It holds the text as typed.</summary>
internal sealed class Question(string label, object? value = null)
{
    public string Label => label;

    public string Text { get; set; } =
        value switch
        {
            LocalDate date => date.Iso(),
            Money money => money.Plain(),
            bool yes => yes ? "yes" : "",
            _ => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? "",
        };

    public string? Hint { get; init; }

    /// <summary>Makes it a drop-down.</summary>
    public IReadOnlyList<(string Value, string Label)>? Choices { get; init; }

    public bool IsCheckbox { get; } = value is bool;

    public bool IsSecret { get; init; }

    public int Lines { get; init; } = 1;

    public static Question OneOf(string label, IEnumerable<(string Value, string Label)> choices, string? value = null)
    {
        var all = choices.ToArray();
        return new(label, value ?? all.FirstOrDefault().Value) { Choices = all };
    }

    public static Question OneOf<T>(string label, T value = default)
        where T : struct, Enum =>
        OneOf(label, Enum.GetValues<T>().Select(v => (v.Word(), Show.Value(v))), value.Word());
}

/// <summary>Reads fields as people type them. What cannot be read is refused under the field's name.</summary>
internal sealed class Form(params IReadOnlyList<Question> questions)
{
    public const int MaxLength = 20_000;

    public IReadOnlyList<Question> Questions => questions;

    /// <summary>The key that makes a repeat of this submission harmless.</summary>
    public string Request { get; } = UniqueId.New();

    public string Button { get; init; } = "Save";

    public string? Note { get; init; }

    public Func<Task<string?>>? Submit { get; set; }

    public Question this[string label] => questions.First(question => question.Label == label);

    public string? Optional(string label) =>
        this[label] switch
        {
            { Text.Length: > MaxLength } => throw new Refusal($"{label}: it is longer than {MaxLength:N0} characters."),
            var question when string.IsNullOrWhiteSpace(question.Text) => null,
            var question => question.IsSecret ? question.Text : question.Text.Trim(),
        };

    public bool Has(string label) => Optional(label) is not null;

    public string Text(string label) => Optional(label) ?? throw new Refusal($"{label}: a value is needed.");

    public string[] List(string label) =>
        Optional(label)?.Split([',', ';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        ?? [];

    public Money Money(string label) => Read(label, text => Domain.Money.Round(NumberText.Money(text, MarkOf(text))));

    public decimal Number(string label) => Read(label, text => NumberText.Number(text, MarkOf(text)));

    public int Whole(string label) => Read(label, text => NumberText.WholeNumber(text, MarkOf(text)));

    public LocalDate Date(string label) =>
        Read(label, text =>
            DateText.Date(text, DateText.DayAndMonth(text) is (> 12, _) ? DateOrder.DayFirst : DateOrder.MonthFirst)
                is { Year: >= 1900 and < 2200 } date
                ? date
                : throw new FormatException("a date is in the years 1900 to 2199.")
        );

    public LocalDate? OptionalDate(string label) => Has(label) ? Date(label) : null;

    public T Word<T>(string label)
        where T : struct, Enum =>
        Words.Meaning<T>(Text(label)) ?? throw new Refusal($"{label}: choose one of {Words.Choices<T>()}.");

    public T Read<T>(string label, Func<string, T> parse)
    {
        try
        {
            return parse(Text(label));
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new Refusal($"{label}: {error.Message}");
        }
    }

    private static DecimalMark MarkOf(string text) =>
        NumberText.MarkShownBy(text) is var mark and not DecimalMark.Unknown ? mark : DecimalMark.Point;
}
