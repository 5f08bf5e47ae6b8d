using Rep.Formats.Tables;

namespace Rep.Formats.Tests.Tables;

public class A_typed_quantity
{
    private static readonly Dictionary<string, Func<string, decimal>> Readers = new()
    {
        ["price"] = Quantities.Price,
        ["adder"] = Quantities.SignedPrice,
        ["rate"] = Quantities.Rate,
        ["percent"] = Quantities.Percent,
    };

    [Theory]
    [InlineData("price", "0.125", 0.125), InlineData("price", "$0.125", 0.125), InlineData("price", "12.5¢", 0.125)]
    [InlineData("price", "7 cents", 0.07), InlineData("price", "0,125", 0.125), InlineData("price", "1.025", 1.025)]
    [InlineData("price", "3", 3), InlineData("price", "5E-2", 0.05), InlineData("adder", "-0.002", -0.002)]
    [InlineData("rate", "0.0625", 0.0625), InlineData("rate", "6.25 %", 0.0625), InlineData("rate", "0.5%", 0.005)]
    [
        InlineData("percent", "100%", 100),
        InlineData("percent", "1", 1),
        InlineData("percent", "0.5%", 0.5),
        InlineData("percent", "0", 0)
    ]
    public void is_read_in_its_own_unit(string kind, string text, decimal value) =>
        Assert.Equal(value, Readers[kind](text));

    [Theory]
    [
        InlineData("price", "7", "could be $7 or 7 cents"),
        InlineData("price", "3.01", "at most $3"),
        InlineData("price", "-0.12", "below zero")
    ]
    [
        InlineData("price", "400c", "is $4"),
        InlineData("adder", "-5", "at most $3"),
        InlineData("price", "cheap", "not a number")
    ]
    [InlineData("rate", "6.25", "6.25% or 625%"), InlineData("rate", "-0.1", "from 0 to 1")]
    [InlineData("percent", "0.5", "0.5% or 50%"), InlineData("percent", "101%", "from 0 to 100")]
    public void is_refused_with_both_readings_where_it_has_two(string kind, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Readers[kind](text)).Message);
}
