using Rep.Formats.Tables;

namespace Rep.Portal.Forms;

/// <summary>Reads fields as people type them. What cannot be read is refused under the field's name.</summary>
public sealed class Form(params IReadOnlyList<Question> questions)
{
    public const int MaxLength = 20_000;

    public IReadOnlyList<Question> Questions => questions;

    /// <summary>The key that makes a repeat of this submission harmless.</summary>
    public string Request { get; } = UniqueId.New();

    /// <summary>What is wrong that is about no one field.</summary>
    public string? Fault { get; set; }

    public bool HasFaults => Fault is not null || questions.Any(question => question.Fault is not null);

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

    public Money? OptionalMoney(string label) => Has(label) ? Money(label) : null;

    public decimal Number(string label) => Read(label, text => NumberText.Number(text, MarkOf(text)));

    public int Whole(string label) => Read(label, text => NumberText.WholeNumber(text, MarkOf(text)));

    public LocalDate Date(string label) => Read(label, DateOf);

    public LocalDate? OptionalDate(string label) => Has(label) ? Date(label) : null;

    public T Word<T>(string label)
        where T : struct, Enum => Words.Meaning<T>(Text(label)) ?? throw new Refusal($"{label}: choose one.");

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

    public static LocalDate DateOf(string text)
    {
        var order = DateText.DayAndMonth(text) is (> 12, _) ? DateOrder.DayFirst : DateOrder.MonthFirst;
        var date = DateText.Date(text, order);
        return date.Year is >= 1900 and < 2200
            ? date
            : throw new FormatException("a date is in the years 1900 to 2199.");
    }

    public void ClearFaults()
    {
        Fault = null;
        foreach (var question in questions)
            question.Fault = null;
    }

    /// <summary>Marks every field that is missing or cannot be read, and not only the first.</summary>
    public bool Check()
    {
        ClearFaults();
        foreach (var question in questions)
        {
            try
            {
                Check(question);
            }
            catch (Refusal refusal)
            {
                question.Fault = refusal.Message;
            }
        }

        return !HasFaults;
    }

    /// <summary>Puts a refusal under the field that it names or begins with, or else under the form.</summary>
    public void Blame(Exception refusal)
    {
        var field = (refusal as FieldRefusal)?.Field;
        if (
            questions.FirstOrDefault(each =>
                field is not null && Words.Letters(each.Name ?? each.Label) == Words.Letters(field)
            ) is
            { } named
        )
            named.Fault = refusal.Message;
        else if (
            questions.FirstOrDefault(each =>
                refusal.Message.StartsWith($"{each.Label}:", StringComparison.OrdinalIgnoreCase)
            ) is
            { } labelled
        )
            labelled.Fault = refusal.Message;
        else
            Fault = Show.Sentence(refusal.Message);
    }

    /// <summary>Takes the record's latest values for the fields that the user has left alone.</summary>
    public void Follow(IEnumerable<Question> latest)
    {
        foreach (var now in latest)
            questions.FirstOrDefault(question => question.Label == now.Label)?.Follow(now);
    }

    private static DecimalMark MarkOf(string text) =>
        NumberText.MarkShownBy(text) is var mark and not DecimalMark.Unknown ? mark : DecimalMark.Point;

    private void Check(Question question)
    {
        if (!question.IsRequired && !Has(question.Label))
            return;

        _ = question.Kind switch
        {
            QuestionKind.Date => Date(question.Label),
            QuestionKind.Amount => Money(question.Label),
            QuestionKind.Number => Number(question.Label),
            _ => (object)Text(question.Label),
        };
    }
}
