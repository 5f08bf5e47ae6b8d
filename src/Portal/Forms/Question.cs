using System.Globalization;

namespace Rep.Portal.Forms;

public enum QuestionKind
{
    Text,
    Date,
    Amount,
    Number,
    Checkbox,
}

/// <summary>One field of a form, known by its label. It holds the text as typed.</summary>
public sealed class Question
{
    /// <summary>
    /// A field that may be left empty. A value that is a date, an amount or a yes or no sets its kind.
    /// </summary>
    public Question(string label, object? value = null)
    {
        Label = label;
        (Kind, Shown) = value switch
        {
            LocalDate date => (QuestionKind.Date, Show.Value(date)),
            Money money => (QuestionKind.Amount, money.Plain()),
            bool yes => (QuestionKind.Checkbox, yes ? bool.TrueString : ""),
            _ => (QuestionKind.Text, Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };
        Text = Shown;
    }

    public string Label { get; }
    public QuestionKind Kind { get; init; }
    public string Text { get; set; }

    /// <summary>The text that it began with, which is the record's.</summary>
    public string Shown { get; private set; }

    /// <summary>What is wrong with the text, to be shown under it.</summary>
    public string? Fault { get; set; }

    /// <summary>What an operation calls it in a <see cref="FieldRefusal"/>, where that is not its label.</summary>
    public string? Name { get; init; }

    public string? Hint { get; init; }
    public bool IsRequired { get; init; }
    public bool IsSecret { get; init; }
    public int Lines { get; init; } = 1;

    /// <summary>Makes it a drop-down.</summary>
    public IReadOnlyList<(string Value, string Label)>? Choices { get; init; }

    public bool IsChanged => !Same(Text, Shown);

    public static Question Required(string label, object? value = null, string? hint = null) =>
        new(label, value) { IsRequired = true, Hint = hint };

    public static Question Date(string label, LocalDate? value = null, string? hint = null) =>
        new(label, value)
        {
            Kind = QuestionKind.Date,
            IsRequired = true,
            Hint = hint,
        };

    public static Question OptionalDate(string label, LocalDate? value = null, string? hint = null) =>
        new(label, value) { Kind = QuestionKind.Date, Hint = hint };

    public static Question Amount(string label, Money? value = null, string? hint = null) =>
        new(label, value)
        {
            Kind = QuestionKind.Amount,
            IsRequired = true,
            Hint = hint,
        };

    public static Question OptionalAmount(string label, Money? value = null, string? hint = null) =>
        new(label, value) { Kind = QuestionKind.Amount, Hint = hint };

    public static Question Number(string label, decimal? value = null, string? hint = null) =>
        new(label, value)
        {
            Kind = QuestionKind.Number,
            IsRequired = true,
            Hint = hint,
        };

    public static Question OneOf(string label, IEnumerable<(string Value, string Label)> choices, string? value = null)
    {
        var all = choices.ToArray();
        return new(label, value ?? all.FirstOrDefault().Value) { Choices = all };
    }

    public static Question OneOf<T>(string label, T value = default)
        where T : struct, Enum => OneOf(label, Enum.GetValues<T>(), value);

    public static Question OneOf<T>(string label, IEnumerable<T> choices, T? value = null)
        where T : struct, Enum =>
        OneOf(label, choices.Select(choice => (choice.Word(), Show.Value(choice))), value?.Word());

    /// <summary>
    /// Follows the record as it now stands. If both the user and someone else have changed this field, it says so once,
    /// and keeps what was typed.
    /// </summary>
    public void Follow(Question latest)
    {
        var isContested = IsChanged && !Same(latest.Text, Shown) && !Same(latest.Text, Text);
        if (isContested)
            Fault = $"{Label}: someone else has just changed it to {latest.InWords()}. Save again to replace that.";
        if (!IsChanged)
            Text = latest.Text;
        Shown = latest.Text;
    }

    // A browser sends a box of several lines with its own line ends.
    private static bool Same(string one, string other) =>
        one.ReplaceLineEndings().Trim() == other.ReplaceLineEndings().Trim();

    private string InWords() =>
        this switch
        {
            { Kind: QuestionKind.Checkbox } => Text == "" ? "no" : "yes",
            { Choices: { } choices } => $"“{choices.FirstOrDefault(choice => choice.Value == Text).Label}”",
            { Text: "" } => "nothing",
            { Lines: > 1 } => "another text",
            _ => $"“{Text}”",
        };
}
