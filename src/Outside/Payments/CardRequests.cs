namespace Rep.Outside.Payments;

/// <summary>
/// The keys of a Stripe account, and where its API is: <see cref="Live"/>, or a stand-in on this machine.
/// </summary>
public sealed record StripeSettings(string SecretKey, string WebhookSecret, Uri Address)
{
    public static Uri Live { get; } = new("https://api.stripe.com");

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(80);

    /// <summary>How often a call is repeated, under its idempotency key, when the network or Stripe fails.</summary>
    public int Retries { get; init; } = 2;

    public override string ToString() => Address.ToString();
}

/// <summary>
/// A charge to a saved card while the customer is away. The key is our payment's id: one key, at most one charge.
/// </summary>
public sealed record CardCharge(string Key, string Account, string Customer, string Card, decimal Amount);

/// <summary>
/// A visit to Stripe's own card page. <c>{CHECKOUT_SESSION_ID}</c> in the success address is replaced by the visit's
/// id.
/// </summary>
public sealed record CardVisit(string Key, string Account, string Customer, string SuccessAddress, string CancelAddress)
{
    /// <summary><c>en</c> or <c>es</c>.</summary>
    public string Language { get; init; } = "en";
}

/// <summary>
/// Stripe did not answer, so what was asked may or may not have happened. Making the same call later is safe.
/// </summary>
public sealed class CardOutage(string message, Exception cause) : Exception(message, cause);

/// <summary>
/// The call was refused, by us or by Stripe, and moved no money. A declined card is not this, but a failed payment.
/// </summary>
public sealed class CardRefusal(string message, Exception? cause = null) : Exception(message, cause);
