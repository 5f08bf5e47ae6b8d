using System.Text.Json.Nodes;
using Stripe;

namespace Rep.Outside.Payments;

/// <summary>
/// Word from Stripe that something changed. Events come late, twice and out of order,
/// so one names only what to fetch, and the fetched state is what counts.
/// </summary>
public abstract record CardEvent(string Id, string Type)
{
    public const int MaxChars = 1 << 20;

    private const int ToleranceSeconds = 300;

    /// <summary>
    /// Reads a webhook from its exact body and its <c>Stripe-Signature</c> header.
    /// Throws <see cref="CardRefusal"/>: answer 400.
    /// </summary>
    public static CardEvent Verify(string body, string? signature, string secret, Instant now)
    {
        if (string.IsNullOrWhiteSpace(secret))
            throw new CardRefusal("No webhook secret is set, so no event can be trusted.");
        if (body.Length > MaxChars)
            throw new CardRefusal($"The event is longer than {MaxChars} characters.");
        try
        {
            EventUtility.ValidateSignature(body, signature ?? "", secret, ToleranceSeconds, now.ToUnixTimeSeconds());
        }
        catch (Exception fault)
            when (fault
                    is StripeException
                        or FormatException
                        or OverflowException
                        or InvalidOperationException
                        or ArgumentException
                        or IndexOutOfRangeException
            )
        {
            throw new CardRefusal(
                "The event's signature is missing, wrong, or more than five minutes from now.",
                fault
            );
        }
        return Read(body);
    }

    // Only ids are read, and they are the same in every API version, so the endpoint's version need not be the
    // library's.
    public static CardEvent Read(string json)
    {
        try
        {
            var root = JsonNode.Parse(json);
            var subject = root?["data"]?["object"];
            var id = Text(root, "id");
            var type = Text(root, "type");
            var payment = (string?)subject?["payment_intent"];
            return type.Split('.') switch
            {
                ["payment_intent", _] => new PaymentChanged(id, type, Text(subject, "id")),
                ["charge", _] when payment is not null => new PaymentChanged(id, type, payment),
                ["refund", _] or ["charge", "refund", _] when payment is not null => new RefundChanged(
                    id,
                    type,
                    Text(subject, "id"),
                    payment
                ),
                ["charge", "dispute", _] when payment is not null => new DisputeChanged(
                    id,
                    type,
                    Text(subject, "id"),
                    payment
                ),
                ["checkout", "session", _] => new CheckoutChanged(id, type, Text(subject, "id")),
                _ => new Unrelated(id, type),
            };
        }
        catch (Exception fault) when (fault is System.Text.Json.JsonException or InvalidOperationException)
        {
            throw new CardRefusal($"The event is not in Stripe's form: {fault.Message}", fault);
        }
    }

    private static string Text(JsonNode? node, string field) =>
        (string?)node?[field] ?? throw new CardRefusal($"The event has no \"{field}\".");

    public sealed record PaymentChanged(string Id, string Type, string Payment) : CardEvent(Id, Type);

    public sealed record RefundChanged(string Id, string Type, string Refund, string Payment) : CardEvent(Id, Type);

    public sealed record DisputeChanged(string Id, string Type, string Dispute, string Payment) : CardEvent(Id, Type);

    public sealed record CheckoutChanged(string Id, string Type, string Checkout) : CardEvent(Id, Type);

    /// <summary>Nothing to do but acknowledge it.</summary>
    internal sealed record Unrelated(string Id, string Type) : CardEvent(Id, Type);
}
