using System.Globalization;
using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Commercial;

/// <param name="Area">The words that say where, such as the utility and the zone.</param>
/// <param name="Price">Dollars a kWh.</param>
public sealed record SheetPrice(string Area, LocalDate Start, int Term, long FromKwh, long BelowKwh, decimal Price);

/// <summary>
/// A pricing desk's own matrix, which is laid out to be read and has no one header. A price's start month, term and
/// band of volume are whatever labels stand to its left and above it.
/// </summary>
public static partial class MatrixSheet
{
    private const int MostBytes = 16 << 20;

    public static List<SheetPrice> Read(InputFile file)
    {
        file.RefusePast(MostBytes);
        var rows = Workbook.Is(file) ? Workbook.Rows(file) : DelimitedText.Rows(file, ',');
        var prices = rows.GroupBy(row => row.Sheet).SelectMany(sheet => PricesOf(file, sheet)).ToList();
        return prices.Count > 0
            ? prices
            : throw new InputFault(
                file.Name,
                "It has no prices in dollars a kWh, such as 0.0795, under a start month, a term and a band of volume."
            );
    }

    private static IEnumerable<SheetPrice> PricesOf(InputFile file, IEnumerable<RawRow> sheet)
    {
        var above = new Dictionary<int, Labels>();
        var left = new Labels();
        var title = (string?)null;
        foreach (var row in sheet)
        {
            var first = Array.FindIndex(row.Cells, cell => PriceIn(cell) is not null);
            if (first < 0)
            {
                var words = Array.FindAll(row.Cells, cell => cell != "");
                title =
                    words is [var only] && Labels.Of(only) == new Labels() && !IsHeading().IsMatch(only) ? only : title;
                foreach (var (column, cell) in row.Cells.Index())
                    above[column] = Labels.Of(cell).Over(above.GetValueOrDefault(column));
                continue;
            }

            // A label at the left holds for the rows below it, until there is another.
            var own = row.Cells[..first].Where(cell => cell != "").ToLookup(cell => Labels.Of(cell) == new Labels());
            left = own[false].Select(Labels.Of).Aggregate(left, (earlier, next) => next.Over(earlier));
            var area = own[true].Any() ? string.Join(' ', own[true]) : title ?? row.Sheet ?? "";
            foreach (var (column, cell) in row.Cells.Index().Skip(first))
            {
                if (PriceIn(cell) is not { } price)
                    continue;

                yield return left.Over(above.GetValueOrDefault(column))
                    is { Start: { } start, Term: { } term, Band: var (from, below) }
                    ? new(area, start, term, from, below, price)
                    : throw new InputFault(
                        file.Name,
                        row.Line,
                        null,
                        $"The price {cell} needs a start month, a term and a band such as 0-150 MWh, to its left or above it."
                    );
            }
        }
    }

    private static decimal? PriceIn(string cell) =>
        decimal.TryParse(cell.TrimStart('$'), NumberStyles.Float, CultureInfo.InvariantCulture, out var price)
        && price is > 0 and < 1
            ? price
            : null;

    [GeneratedRegex(@"^([\d,]{1,13})\s*(?:-|–|to)\s*([\d,]{1,13})\s*([kM])Wh$", RegexOptions.IgnoreCase)]
    private static partial Regex Band();

    [GeneratedRegex(@"^(\d{1,2})(\s*(months?|mos?\.?))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Term();

    [GeneratedRegex(@"\b(term|start|pricing)\b", RegexOptions.IgnoreCase)]
    private static partial Regex IsHeading();

    private sealed record Labels(LocalDate? Start = null, int? Term = null, (long From, long Below)? Band = null)
    {
        public static Labels Of(string cell)
        {
            if (MatrixSheet.Term().Match(cell) is { Success: true } term)
                return new(Term: int.Parse(term.Groups[1].Value, CultureInfo.InvariantCulture));

            if (MatrixSheet.Band().Match(cell) is { Success: true } band)
            {
                // 0-150 MWh ends where 151-300 begins.
                var unit = band.Groups[3].Value is "k" or "K" ? 1 : 1000;
                long Kwh(int group) =>
                    long.Parse(
                        $"0{band.Groups[group].Value}",
                        NumberStyles.AllowThousands,
                        CultureInfo.InvariantCulture
                    ) * unit;
                return new(Band: (Kwh(1), Kwh(2) + unit));
            }

            try
            {
                return cell == "" ? new() : new(DateText.Month(cell));
            }
            catch (FormatException)
            {
                return new();
            }
        }

        public Labels Over(Labels? other) => new(Start ?? other?.Start, Term ?? other?.Term, Band ?? other?.Band);
    }
}
