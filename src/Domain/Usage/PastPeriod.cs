using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rep.Domain.Usage;

/// <param name="Service">The number of its service, or 0 for history from before our time.</param>
[JsonConverter(typeof(Converter))]
public sealed record PastPeriod(
    LocalDate Start,
    LocalDate End,
    decimal Quantity,
    int Service = 0,
    string? Reference = null
)
{
    /// <summary>It was billed although the period before it is missing.</summary>
    [OmitWhenFalse]
    public bool AfterGap { get; init; }

    /// <summary>It was billed without its delivery invoice, whose charges go on a later bill.</summary>
    [OmitWhenFalse]
    public bool EnergyOnly { get; init; }

    /// <summary>
    /// One bill reads and writes dozens of these, so an ordinary one is stored as a row with no names:
    /// <c>["2026-01-02","2026-02-02",1198,1,"U1"]</c>. One with a flag has its fields by name, as all have in format 1.
    /// </summary>
    private sealed class Converter : JsonConverter<PastPeriod>
    {
        public override PastPeriod Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                var named = JsonSerializer.Deserialize<Named>(ref reader, options)!;
                return new(named.Start, named.End, named.Quantity, named.Service, named.Reference)
                {
                    AfterGap = named.AfterGap,
                    EnergyOnly = named.EnergyOnly,
                };
            }

            var period = new PastPeriod(
                LocalDate.FromDateTime(Next(ref reader).GetDateTime()),
                LocalDate.FromDateTime(Next(ref reader).GetDateTime()),
                Next(ref reader).GetDecimal(),
                Next(ref reader).GetInt32(),
                Next(ref reader).TokenType == JsonTokenType.String ? reader.GetString() : null
            );
            if (period.Reference is not null)
                reader.Read();
            return period;
        }

        public override void Write(Utf8JsonWriter writer, PastPeriod value, JsonSerializerOptions options)
        {
            if (value.AfterGap || value.EnergyOnly)
            {
                JsonSerializer.Serialize(
                    writer,
                    new Named(
                        value.Start,
                        value.End,
                        value.Quantity,
                        value.Service,
                        value.Reference,
                        value.AfterGap,
                        value.EnergyOnly
                    ),
                    options
                );
                return;
            }

            writer.WriteStartArray();
            writer.WriteStringValue(value.Start.Iso());
            writer.WriteStringValue(value.End.Iso());
            writer.WriteNumberValue(value.Quantity);
            writer.WriteNumberValue(value.Service);
            if (value.Reference is not null)
                writer.WriteStringValue(value.Reference);
            writer.WriteEndArray();
        }

        private static ref Utf8JsonReader Next(ref Utf8JsonReader reader)
        {
            reader.Read();
            return ref reader;
        }
    }

    private sealed record Named(
        LocalDate Start,
        LocalDate End,
        decimal Quantity,
        int Service,
        string? Reference,
        bool AfterGap,
        bool EnergyOnly
    );
}
