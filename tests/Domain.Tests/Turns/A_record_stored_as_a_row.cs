using System.Text.Json;
using Rep.Domain.Usage;

namespace Rep.Tests.Turns;

public class A_record_stored_as_a_row
{
    private static readonly DeliveryCharge Charge = new("BAS001", Money.Round(1.27m), 11) { Unit = "EA" };

    [Theory]
    [InlineData("""["BAS001",1.27,11,null,null,"EA",null]""")]
    [InlineData("""["BAS001",1.27,11,null,null,"EA"]""")]
    [InlineData("""{"code":"BAS001","amount":1.27,"segment":11,"unit":"EA","kind":"charge"}""")]
    public void reads_from_a_row_a_shorter_row_or_names(string json) =>
        Assert.Equal(Charge, StoredJson.Read<DeliveryCharge>(json));

    [Fact]
    public void goes_by_names_when_it_has_more_than_its_row_holds()
    {
        var tax = Charge with { Kind = ChargeKind.Tax };

        Assert.Equal("""["BAS001",1.27,11,null,null,"EA",null]""", StoredJson.Write(Charge));
        Assert.StartsWith("{", StoredJson.Write(tax));
        Assert.Equal(tax, StoredJson.Read<DeliveryCharge>(StoredJson.Write(tax)));
    }

    [Fact]
    public void with_too_many_values_is_refused() =>
        Assert.Throws<JsonException>(() => StoredJson.Read<Source>("[1,2,3,4]"));
}
