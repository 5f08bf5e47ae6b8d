using System.Collections.Immutable;
using System.Text.Json;
using Rep.Domain.Catalogue;

namespace Rep.Tests.Turns;

public class Stored_JSON
{
    [Fact]
    public void keeps_facts_and_leaves_out_nulls_empty_lists_and_what_is_worked_out()
    {
        var sample = new Sample("Peña \"Jr\"", [])
        {
            Due = new(2026, 1, 31),
            Parts = [new Discount(Percent: 5), null],
            Inner = new("in", [new(150)], 0) { Unit = null },
        };

        var json = StoredJson.Write(sample);

        Assert.Equal(
            """
            {"name":"Peña \"Jr\"","amounts":[],"count":7,"unit":"kWh","due":"2026-01-31","parts":[{"type":"discount","percent":5},null],"inner":{"name":"in","amounts":[1.50],"count":0}}
            """,
            json
        );
        Assert.Equal(sample.Parts.ToArray(), StoredJson.Read<Sample>(json).Parts);
    }

    [Fact]
    public void reads_fields_in_any_order_and_passes_over_those_that_it_does_not_know()
    {
        var read = StoredJson.Read<Sample>(
            """{"due":"2026-01-31","later":{"name":"no","list":[{}]},"count":2,"n\u0061me":"A","double":9,"amounts":[1.5],"unit":null}"""
        );

        Assert.Equal(
            ("A", 2, new Money(150), null, new LocalDate(2026, 1, 31)),
            (read.Name, read.Count, read.Amounts.Single(), read.Unit, read.Due.Value)
        );
    }

    [Fact]
    public void gives_a_field_that_is_absent_its_default()
    {
        var read = StoredJson.Read<Sample>("{}");

        Assert.Equal((null, 7, "kWh", true), (read.Name, read.Count, read.Unit, read.Parts.IsEmpty));
    }

    [Fact]
    public void gives_an_absent_choice_its_default() =>
        Assert.Equal(new Chosen(DayOfWeek.Friday, DayOfWeek.Monday), StoredJson.Read<Chosen>("{}"));

    [Fact]
    public void works_out_a_lines_amount_as_it_is_read() =>
        Assert.Equal(new Money(1235), StoredJson.Read<Domain.Billing.Line>("""{"exact":12.345}""").Amount);

    [Fact]
    public void can_make_every_message_before_it_has_its_fields() =>
        Assert.All(StoredJson.MessageTypes.Values, type => Assert.IsType(type, StoredJson.Read("{}", type)));

    [Theory]
    [InlineData("""{"count":"2"}""")]
    [InlineData("""{"count":null}""")]
    [InlineData("""{"amounts":{}}""")]
    [InlineData("""{"inner":[]}""")]
    [InlineData("""{"name":"A" """)]
    public void refuses_text_of_another_shape(string json) =>
        Assert.ThrowsAny<JsonException>(() => StoredJson.Read<Sample>(json));

    private sealed record Chosen(DayOfWeek Day = DayOfWeek.Friday, DayOfWeek? Other = DayOfWeek.Monday);

    private sealed record Sample(string Name, ImmutableArray<Money> Amounts, int Count = 7)
    {
        public string Unit { get; init; } = "kWh";

        public LocalDate? Due { get; init; }

        public ImmutableArray<Component> Parts { get; init; } = [];

        public Sample Inner { get; init; }

        public int Double => Count * 2;
    }
}
