using System.Security.Cryptography;
using System.Text;
using Rep.Outside.Payments;
using Stripe;

namespace Rep.Formats.Tests.Payments;

public class A_Stripe_webhook
{
    private const string Secret = "whsec_test",
        Body =
            """{"id":"evt_1","api_version":null,"type":"payment_intent.succeeded","data":{"object":{"object":"payment_intent","id":"pi_1"}}}""";

    private static readonly Instant Sent = Instant.FromUnixTimeSeconds(1_800_000_000);

    [Theory, InlineData(0), InlineData(300), InlineData(-300)]
    public void is_read_within_five_minutes_if_any_signature_is_right(int secondsLate) =>
        Assert.Equal(
            new CardEvent.PaymentChanged("evt_1", "payment_intent.succeeded", "pi_1"),
            CardEvent.Verify(Body, Signature(Body) + ",v1=00", Secret, Sent + Duration.FromSeconds(secondsLate))
        );

    [Theory, InlineData(301), InlineData(-301)]
    public void is_refused_outside_them(int secondsLate) =>
        Assert.Throws<CardRefusal>(() =>
            CardEvent.Verify(Body, Signature(Body), Secret, Sent + Duration.FromSeconds(secondsLate))
        );

    [
        Theory,
        InlineData(null),
        InlineData(""),
        InlineData("t"),
        InlineData("t=1800000000"),
        InlineData("v1=00"),
        InlineData("t=x,v1=00"),
        InlineData("t=1800000000,v1=00")
    ]
    public void with_a_broken_header_is_refused(string? header) =>
        Assert.Throws<CardRefusal>(() => CardEvent.Verify(Body, header, Secret, Sent));

    [Fact]
    public void is_refused_if_changed_or_if_no_secret_is_set()
    {
        Assert.Throws<CardRefusal>(() => CardEvent.Verify(Body.Replace("pi_1", "pi_2"), Signature(Body), Secret, Sent));
        Assert.Throws<CardRefusal>(() => CardEvent.Verify(Body, Signature(Body, ""), "", Sent));
    }

    [Theory, InlineData("nonsense"), InlineData("[]"), InlineData("null"), InlineData("{\"id\":7}")]
    public void that_is_signed_but_no_event_is_refused(string body) =>
        Assert.Throws<CardRefusal>(() => CardEvent.Verify(body, Signature(body), Secret, Sent));

    [SkippableFact]
    public void is_understood_in_Stripes_published_shapes()
    {
        string Sample(string name) => System.IO.File.ReadAllText(Needs.Shared($"data/stripe/{name}.json"));

        Assert.IsType<CardEvent.Unrelated>(CardEvent.Read(Sample("event")));
        Assert.IsType<CardEvent.PaymentChanged>(
            CardEvent.Read($$"""{"id":"evt_1","type":"charge.refunded","data":{{Sample("charge.refunded.data")}}}""")
        );
        Assert.Equal(
            CardStatus.Failed,
            CardPayment.Of(StripeEntity.FromJson<PaymentIntent>(Sample("payment_intent.last_payment_error"))).Status
        );
        Assert.Equal(CardStatus.Succeeded, CardRefund.Of(StripeEntity.FromJson<Refund>(Sample("refund"))).Status);
        Assert.Equal(4, SavedCard.Of(StripeEntity.FromJson<PaymentMethod>(Sample("payment_method"))).Last4.Length);
    }

    private static string Signature(string body, string secret = Secret) =>
        $"t=1800000000,v1={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes($"1800000000.{body}")))}";
}
