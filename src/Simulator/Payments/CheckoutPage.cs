using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace Rep.Simulator.Payments;

/// <summary>
/// Stands where Stripe's card form would. It has no box for a card number, so nobody can type a real one.
/// </summary>
internal static class CheckoutPage
{
    public static string Html(JsonObject session, bool declined)
    {
        var title = (long?)session["amount_total"] is { } cents
            ? string.Create(CultureInfo.InvariantCulture, $"Pay ${cents / 100m:N2}")
            : "Save a card";
        var buttons = TestCard.All.Select(card =>
            $"<button name=card value={card.Last4}>{card.Name} <small>•••• {card.Last4}</small></button>"
        );
        return $$"""
            <!doctype html>
            <html lang=en>
            <meta charset=utf-8>
            <meta name=viewport content="width=device-width, initial-scale=1">
            <title>{{title}}</title>
            <style>
              body { font: 16px system-ui, sans-serif; color: #1c232d; max-width: 26rem; margin: 3rem auto; padding: 0 1rem }
              button { display: flex; justify-content: space-between; gap: 1rem; width: 100%; margin: .5rem 0; padding: .9rem; font: inherit; text-align: left;
                background: #eef4f9; border: 1px solid #c4d0dd; border-radius: .4rem; cursor: pointer }
              small { white-space: nowrap }
              [role=alert] { color: #ac2020; font-weight: 600 }
            </style>
            <h1>{{title}}</h1>
            <p>This is the sandbox's card page. No money moves. Choose a test card.</p>
            {{(declined ? "<p role=alert>The card was declined. Try another.</p>" : "")}}
            <form method=post>{{string.Concat(buttons)}}</form>
            <p><a href="{{WebUtility.HtmlEncode((string?)session["cancel_url"])}}">Go back</a></p>
            """;
    }
}
