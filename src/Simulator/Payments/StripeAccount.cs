using System.Collections.Specialized;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Rep.Simulator.Payments;

/// <summary>
/// What Stripe does with customers, cards and money.
/// It keeps its own truth and shares no code with the product's client.
/// </summary>
internal sealed class StripeAccount(StripeObjects objects)
{
    private const decimal FeeRate = 0.029m;
    private const long FeeCents = 30;
    private const long DisputeFee = 1500;

    /// <summary>Events that no webhook has taken yet.</summary>
    public List<JsonObject> Undelivered { get; } = [];

    public JsonObject Call(string method, string[] path, NameValueCollection form, Uri site) =>
        (method, path) switch
        {
            ("POST", ["customers"]) => objects.Add("customer", "cus", new() { ["metadata"] = Tags(form, "metadata") }),
            ("POST", ["checkout", "sessions"]) => OpenCheckout(form, site),
            ("GET", ["checkout", "sessions", var id]) => objects.Get("checkout.session", id),
            ("POST", ["payment_methods", var id, "detach"]) => Detach(objects.Get("payment_method", id)),
            ("POST", ["payment_intents"]) => ChargeSavedCard(form),
            ("POST", ["refunds"]) => Refund(
                form["payment_intent"],
                form["amount"] is null ? null : Amount(form["amount"], smallest: 1),
                Tags(form, "metadata")
            ),
            (
                "GET",
                [
                    ("payment_intents" or "refunds" or "disputes" or "events" or "balance_transactions" or "payouts")
                    and var kinds,
                ]
            ) => objects.List(kinds[..^1], form),
            (
                "GET",
                [("payment_intents" or "payment_methods" or "refunds" or "disputes" or "events") and var kinds, var id]
            ) => objects.Get(kinds[..^1], id),
            _ => throw new StripeRefusal(404, $"Unrecognized request URL ({method}: /v1/{string.Join('/', path)})."),
        };

    public JsonObject AddCard(string? customer, TestCard card) =>
        objects.Add(
            "payment_method",
            "pm",
            new()
            {
                ["type"] = "card",
                ["customer"] = customer,
                ["card"] = new JsonObject
                {
                    ["brand"] = "visa",
                    ["last4"] = card.Last4,
                    ["exp_month"] = 12,
                    ["exp_year"] = 2034,
                },
            }
        );

    /// <summary>
    /// The customer gives a card on the checkout page. False if it is declined, which leaves the page open.
    /// </summary>
    public bool CompleteCheckout(JsonObject session, TestCard card)
    {
        if ((string?)session["status"] == "complete")
            return true;

        var customer = (string?)session["customer"];
        if ((string?)session["mode"] == "setup")
        {
            var setup = objects.Add(
                "setup_intent",
                "seti",
                new() { ["status"] = "succeeded", ["payment_method"] = Id(AddCard(customer, card)) }
            );
            session["setup_intent"] = Id(setup);
        }
        else
        {
            var asked = session["payment_intent_data"]!;
            session["payment_intent"] ??= Id(
                AddIntent((long)session["amount_total"]!, customer, asked["metadata"]!.DeepClone())
            );
            var decline = card == TestCard.NeedsCustomer ? null : card.Decline;
            var method = AddCard(
                decline is null && (string?)asked["setup_future_usage"] is { Length: > 0 } ? customer : null,
                card
            );
            if (Confirm(objects.Get("payment_intent", (string?)session["payment_intent"]), method, decline) is not null)
                return false;
            session["payment_status"] = "paid";
        }
        (session["status"], session["url"]) = ("complete", null);
        Announce("checkout.session.completed", session);
        return true;
    }

    public JsonObject Refund(string? payment, long? cents, JsonObject tags)
    {
        var charge = PaidCharge(payment);
        var left = (long)charge["amount"]! - (long)charge["amount_refunded"]!;
        if ((bool)charge["disputed"]!)
            throw new StripeRefusal(400, "The charge has been charged back and cannot be refunded.", "charge_disputed");
        if (left == 0 || cents > left)
            throw new StripeRefusal(
                400,
                "The refund is greater than the unrefunded amount of the charge.",
                left == 0 ? "charge_already_refunded" : "amount_too_large"
            );

        var refund = objects.Add(
            "refund",
            "re",
            new()
            {
                ["amount"] = cents ?? left,
                ["payment_intent"] = payment,
                ["charge"] = Id(charge),
                ["status"] = "succeeded",
                ["metadata"] = tags,
            }
        );
        charge["amount_refunded"] = (long)charge["amount_refunded"]! + (cents ?? left);
        MoveBalance("refund", refund, -(long)refund["amount"]!);
        Announce("charge.refunded", charge);
        return refund;
    }

    public void FailRefund(JsonObject refund)
    {
        var charge = objects.Get("charge", (string?)refund["charge"]);
        charge["amount_refunded"] = (long)charge["amount_refunded"]! - (long)refund["amount"]!;
        refund["status"] = "failed";
        MoveBalance("refund_failure", refund, (long)refund["amount"]!);
        Announce("refund.failed", refund);
    }

    public JsonObject Dispute(string payment)
    {
        var charge = PaidCharge(payment);
        charge["disputed"] = true;
        var dispute = objects.Add(
            "dispute",
            "dp",
            new()
            {
                ["amount"] = (long)charge["amount"]!,
                ["charge"] = Id(charge),
                ["payment_intent"] = payment,
                ["reason"] = "fraudulent",
                ["status"] = "needs_response",
            }
        );
        MoveBalance("adjustment", dispute, -(long)charge["amount"]!, DisputeFee);
        return Announce("charge.dispute.created", dispute);
    }

    public void CloseDispute(JsonObject dispute, bool won)
    {
        dispute["status"] = won ? "won" : "lost";
        if (won)
            MoveBalance("adjustment", dispute, (long)dispute["amount"]!);
        Announce("charge.dispute.closed", dispute);
    }

    /// <summary>Sends the whole balance to the bank. Gives its cents.</summary>
    public long PayOut()
    {
        var entries = objects.All("balance_transaction").Where(entry => entry["payout"] is null).ToList();
        var cents = entries.Sum(entry => (long)entry["net"]!);
        var payout = objects.Add(
            "payout",
            "po",
            new()
            {
                ["amount"] = cents,
                ["automatic"] = true,
                ["status"] = "paid",
            }
        );
        payout["arrival_date"] = (long)payout["created"]!;
        foreach (var entry in entries.Append(MoveBalance("payout", payout, -cents)))
            entry["payout"] = Id(payout);
        return cents;
    }

    public static string Id(JsonObject item) => (string)item["id"]!;

    private JsonObject MoveBalance(string type, JsonObject source, long cents, long fee = 0) =>
        objects.Add(
            "balance_transaction",
            "txn",
            new()
            {
                ["type"] = type,
                ["source"] = Id(source),
                ["amount"] = cents,
                ["fee"] = fee,
                ["net"] = cents - fee,
            }
        );

    private JsonObject OpenCheckout(NameValueCollection form, Uri site)
    {
        var mode = form["mode"] is "payment" or "setup" ? form["mode"] : throw new StripeRefusal(400, "Invalid mode.");
        var session = objects.Add(
            "checkout.session",
            "cs_test",
            new()
            {
                ["mode"] = mode,
                ["status"] = "open",
                ["payment_status"] = mode == "setup" ? "no_payment_required" : "unpaid",
                ["amount_total"] =
                    mode == "setup" ? null : Amount(form["line_items[0][price_data][unit_amount]"], smallest: 50),

                // A book remembers its customers from an earlier run of the stand-in, so any is taken.
                ["customer"] = form["customer"],
                ["success_url"] = form["success_url"]
                    ?? throw new StripeRefusal(400, "Missing required param: success_url.", "parameter_missing"),
                ["cancel_url"] = form["cancel_url"],
                ["metadata"] = Tags(form, "metadata"),
                ["payment_intent_data"] = new JsonObject
                {
                    ["metadata"] = Tags(form, "payment_intent_data[metadata]"),
                    ["setup_future_usage"] = form["payment_intent_data[setup_future_usage]"],
                },
            }
        );
        session["url"] = new Uri(site, $"pay/{Id(session)}").AbsoluteUri;
        return session;
    }

    private JsonObject ChargeSavedCard(NameValueCollection form)
    {
        var customer = form["customer"];
        var method = objects.Get("payment_method", form["payment_method"]);
        if ((string?)method["customer"] != customer)
            throw new StripeRefusal(400, "The PaymentMethod is not attached to this Customer.");
        if (form["confirm"] != "true" || form["off_session"] != "true" || form["currency"] != "usd")
            throw new StripeRefusal(400, "The stand-in takes only confirmed off-session charges in usd.");

        var intent = AddIntent(Amount(form["amount"], smallest: 50), customer, Tags(form, "metadata"));
        if (
            Confirm(intent, method, TestCard.All.First(card => card.Last4 == (string?)method["card"]!["last4"]).Decline)
            is not { } declined
        )
            return intent;
        declined.Error["payment_intent"] = intent.DeepClone();
        throw declined;
    }

    private JsonObject AddIntent(long cents, string? customer, JsonNode tags) =>
        objects.Add(
            "payment_intent",
            "pi",
            new()
            {
                ["amount"] = cents,
                ["currency"] = "usd",
                ["customer"] = customer,
                ["metadata"] = tags,
                ["status"] = "requires_payment_method",
            }
        );

    private StripeRefusal? Confirm(JsonObject intent, JsonObject method, string? decline)
    {
        intent["latest_charge"] = Id(
            objects.Add(
                "charge",
                "ch",
                new()
                {
                    ["amount"] = (long)intent["amount"]!,
                    ["amount_refunded"] = 0L,
                    ["payment_intent"] = Id(intent),
                    ["paid"] = decline is null,
                    ["disputed"] = false,
                }
            )
        );
        if (decline is null)
        {
            (intent["status"], intent["payment_method"], intent["last_payment_error"]) = (
                "succeeded",
                Id(method),
                null
            );
            var cents = (long)intent["amount"]!;
            MoveBalance(
                "charge",
                objects.Get("charge", (string?)intent["latest_charge"]),
                cents,
                (long)Math.Round(cents * FeeRate) + FeeCents
            );
            Announce("payment_intent.succeeded", intent);
            return null;
        }

        var declined = new StripeRefusal(
            402,
            "Your card was declined.",
            decline == "authentication_required" ? decline : "card_declined",
            "card_error"
        );
        declined.Error["decline_code"] = decline;
        intent["last_payment_error"] = declined.Error.DeepClone();
        Announce("payment_intent.payment_failed", intent);
        return declined;
    }

    private JsonObject PaidCharge(string? payment)
    {
        var intent = objects.Get("payment_intent", payment);
        return (string?)intent["status"] == "succeeded"
            ? objects.Get("charge", (string?)intent["latest_charge"])
            : throw new StripeRefusal(400, "This PaymentIntent does not have a successful charge.");
    }

    private JsonObject Announce(string type, JsonObject subject)
    {
        Undelivered.Add(
            objects.Add(
                "event",
                "evt",
                new()
                {
                    ["type"] = type,
                    ["api_version"] = "2024-06-20",
                    ["data"] = new JsonObject { ["object"] = subject.DeepClone() },
                }
            )
        );
        return subject;
    }

    private static JsonObject Detach(JsonObject method)
    {
        if (method["customer"] is null)
            throw new StripeRefusal(400, "The payment method is not attached to a customer, so it cannot be detached.");
        method["customer"] = null;
        return method;
    }

    private static long Amount(string? text, long smallest) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var cents) && cents >= smallest && cents <= 99_999_999
            ? cents
            : throw new StripeRefusal(400, $"Invalid amount: {text}", "parameter_invalid_integer");

    private static JsonObject Tags(NameValueCollection form, string parent) =>
        new(
            form.AllKeys.OfType<string>()
                .Where(name => name.StartsWith(parent + "[", StringComparison.Ordinal))
                .Select(name => KeyValuePair.Create(name[(parent.Length + 1)..^1], (JsonNode?)form[name]))
        );
}
