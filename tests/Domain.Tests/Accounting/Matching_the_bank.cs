using System.Globalization;
using Rep.Domain.Accounting;

namespace Rep.Tests.Accounting;

public class Matching_the_bank
{
    // Each is "source day dollars", and a movement may name its batch.
    [Theory]
    [InlineData("lockbox 2 100; lockbox 3 100", "lockbox 2 100; lockbox 3 100", "L0=M0 L1=M1")]
    [InlineData("lockbox 2 60; lockbox 2 40", "lockbox 2 100", "L0+L1=M0")]
    [InlineData("lockbox 2 100", "lockbox 2 60; lockbox 2 40", "L0=M0+M1")]
    [InlineData("cash 6 70", "cash 1 5; cash 2 30; cheque 5 40", "L0=M1+M2")]
    [InlineData("bank 3 -20", "bank 3 80 A; bank 3 -100 A; bank 3 7 B", "L0=M0+M1")]
    [InlineData("bank 3 90", "utility 2 100; utility-returns 2 -10", "L0=M0+M1")]
    [InlineData("other 4 -500", "ercot 3 -500", "L0=M0")]
    [InlineData("lockbox 2 100", "lockbox 2 100.01", "")]
    [InlineData("lockbox 2 100", "card 2 100", "")]
    [InlineData("lockbox 20 100", "lockbox 2 100", "")]
    public void pairs_lines_with_movements_to_the_cent(string lines, string movements, string expected)
    {
        var matches = new BankMatching(
            Parse(lines).Select((each, i) => new BankLine($"L{i}", each.Source, each.Day, each.Amount, "")),
            Parse(movements)
                .Select(
                    (each, i) =>
                        new CashMovement($"M{i}", each.Source, each.Day, each.Amount, "", 10) { Batch = each.Batch }
                )
        ).Match();

        Assert.Equal(
            expected,
            string.Join(
                ' ',
                matches.Select(match =>
                    $"{string.Join('+', match.Lines.Select(each => each.Id))}={string.Join('+', match.Movements.Select(each => each.Id))}"
                )
            )
        );
    }

    private static IEnumerable<(string Source, LocalDate Day, Money Amount, string Batch)> Parse(string text) =>
        from part in text.Split("; ")
        let words = part.Split(' ')
        select (
            BankMatching.Banked(words[0]),
            new LocalDate(2026, 3, int.Parse(words[1], CultureInfo.InvariantCulture)),
            Money.Round(decimal.Parse(words[2], CultureInfo.InvariantCulture)),
            words.ElementAtOrDefault(3)
        );
}
