using System.Globalization;
using NodaTime.Text;

namespace Rep.Storage.Lists;

/// <summary>
/// What a filter's value is. Whoever takes it from a person spells a date as ISO, and an amount plainly.
/// </summary>
public enum FilterValue
{
    Text,
    Date,
    Amount,
}

/// <summary>A condition on a list. One with no label has no box, and is set by a link or by the page.</summary>
public sealed record Filter
{
    internal Filter(string name, string? label, Func<string, Sql> where, IReadOnlyList<string>? choices = null) =>
        (Name, Label, Where, Choices) = (name, label, where, choices);

    public string Name { get; }

    public string? Label { get; init; }

    public IReadOnlyList<string>? Choices { get; }

    public FilterValue Takes { get; private init; }

    /// <summary>What the list holds while nothing is chosen, where that is not everything.</summary>
    public Func<ListQuery, string>? Unchosen { get; init; }

    internal Func<string, Sql> Where { get; }

    internal static Filter Is(string column, string? label = null, IReadOnlyList<string>? choices = null) =>
        new(column, label, value => $"{Sql.Raw(column)} = {value}", choices);

    internal static Filter Is<T>(string column, string label)
        where T : struct, Enum => Is(column, label, [.. Enum.GetValues<T>().Select(value => value.Word())]);

    internal static Filter From(string column) => ByDate("from", "From", date => $"{Sql.Raw(column)} >= {date}");

    internal static Filter To(string column) => ByDate("to", "To", date => $"{Sql.Raw(column)} < {date.PlusDays(1)}");

    internal static Filter ByDate(string name, string label, Func<LocalDate, Sql> where) =>
        new(name, label, text => where(LocalDatePattern.Iso.Parse(text).Value)) { Takes = FilterValue.Date };

    internal static Filter ByAmount(string name, string label, Func<Money, Sql> where) =>
        new(name, label, text => where(Money.Round(decimal.Parse(text, CultureInfo.InvariantCulture))))
        {
            Takes = FilterValue.Amount,
        };
}
