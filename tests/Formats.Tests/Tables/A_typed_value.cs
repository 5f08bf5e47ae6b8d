using CsCheck;
using Rep.Formats.Tables;

namespace Rep.Formats.Tests.Tables;

public class A_typed_value
{
    [Theory]
    [InlineData("1,001", "1001")]
    [InlineData("12,345,678.00", "12345678")]
    [InlineData("'1,001", "1,001")]
    [InlineData("1001,1002", "1001,1002")]
    [InlineData("0,001", "0,001")]
    [InlineData("1.001", "1.001")]
    public void is_an_ID_without_the_thousands_separators_of_a_spreadsheet(string text, string id) =>
        Assert.Equal(id, PlainText.Id(text));

    [Fact]
    public void is_no_ID_with_more_grouped_digits_than_a_spreadsheet_keeps() =>
        Assert.Contains(
            "digits are lost",
            Assert.Throws<FormatException>(() => PlainText.Id("10,443,720,000,000,000")).Message
        );

    [Theory]
    [InlineData("Pen\u0303itas", "Pe\u00F1itas")]
    [InlineData("Nguye\u0302\u0303n Vie\u0323\u0302t", "Nguy\u1EC5n Vi\u1EC7t")]
    [InlineData("El\u00A0Paso", "El Paso")]
    [InlineData("\u0301x\u0301", "\u0301x\u0301")]
    public void is_the_same_text_however_its_accents_and_spaces_are_spelt(string text, string composed) =>
        Assert.Equal(
            (composed, composed, PlainText.Key(composed)),
            (PlainText.Clean(text), PlainText.Id(text), PlainText.Key(text))
        );

    [Theory]
    [InlineData("2026-03-15")]
    [InlineData("2026/3/15")]
    [InlineData("20260315")]
    [InlineData("3/15/2026")]
    [InlineData("15.03.26")]
    [InlineData("15-MAR-26")]
    [InlineData("Sunday, March 15th, 2026")]
    [InlineData("2026-03-15T23:30:00-05:00")]
    [InlineData("3/15/2026 11:30 PM")]
    [InlineData("46096")]
    public void is_a_date_in_any_common_spelling(string text) =>
        Assert.Equal(new LocalDate(2026, 3, 15), DateText.Date(text));

    [Theory]
    [InlineData("3/4/2026")]
    [InlineData("13/13/2026")]
    [InlineData("2026")]
    [InlineData("March 2026")]
    [InlineData("2026-03-15 25:00")]
    [InlineData("15 Foo 2026")]
    public void is_no_date_when_it_is_doubtful_or_impossible(string text) =>
        Assert.Throws<FormatException>(() => DateText.Date(text));

    [Theory]
    [InlineData("$1,234", 123400)]
    [InlineData("-$1,234.5", -123450)]
    [InlineData("$(12.00)", -1200)]
    [InlineData("12,50", 1250)]
    [InlineData("1.234.567,89", 123456789)]
    [InlineData("19.989999999999998", 1999)]
    [InlineData(".5 USD", 50)]
    public void is_money_as_accountants_write_it(string text, long cents) =>
        Assert.Equal(cents * 0.01m, NumberText.Money(text));

    [Theory]
    [InlineData("1,234")]
    [InlineData("1,23,4")]
    [InlineData("12 34")]
    [InlineData("--5")]
    [InlineData("(-5)")]
    [InlineData("1$2")]
    [InlineData("€5")]
    [InlineData("NaN")]
    [InlineData("1e20")]
    [InlineData(".")]
    [InlineData("")]
    public void is_no_number_when_it_is_doubtful_or_malformed(string text) =>
        Assert.Throws<FormatException>(() => NumberText.Number(text));

    [Theory]
    [InlineData("'10443720000000017")]
    [InlineData("=\"10443720000000017\"")]
    [InlineData(" 10443720000000017\u00A0")]
    public void is_an_esi_id_without_its_spreadsheet_guard(string text) =>
        Assert.Equal("10443720000000017", PlainText.EsiId(text));

    [Theory]
    [InlineData("1.04437E+16")]
    [InlineData("1,04437E+16")]
    [InlineData("1e+16")]
    public void is_refused_by_name_when_a_spreadsheet_has_ruined_it(string text) =>
        Assert.Contains("spreadsheet", Assert.Throws<FormatException>(() => PlainText.EsiId(text)).Message);

    [Fact]
    public void is_parsed_or_refused_whatever_it_holds() =>
        Gen.String[Gen.Char["00112399/-.,: $(eT"], 0, 14]
            .Sample(
                text =>
                {
                    Assert.True(Record.Exception(() => DateText.Date(text)) is null or FormatException);
                    Assert.True(Record.Exception(() => NumberText.Money(text)) is null or FormatException);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 5000,
                threads: 1
            );
}
