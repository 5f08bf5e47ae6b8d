using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Catalogue;
using Rep.Formats.Languages;
using Rep.Formats.Market;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;

namespace Rep.Operations.Customers;

/// <summary>
/// Each kind of component in a customer's words: as rows of a price list, and as what they leave unsaid.
/// </summary>
internal static class LabelPrices
{
    public static IEnumerable<LabelPrice> Of(Component component, Wording words)
    {
        var energy = component.Label ?? words.Say("Energy Charge");
        return component switch
        {
            Energy e => [new(energy, e.Price, "kWh")],
            Tiers t => t.Blocks.Select(b => new LabelPrice(
                $"{energy}, {(b.UpTo is { } top ? $"{words.Say("up to")} {top.Spelled()} kWh" : words.Say("the rest"))}",
                b.Price,
                "kWh"
            )),
            TimeOfUse t => t
                .Windows.Select(w => new LabelPrice($"{energy}, {When(w, words)}", w.Price, "kWh"))
                .Append(new($"{energy}, {words.Say("other hours")}", t.Price, "kWh")),
            Monthly m => [new((m.Label ?? words.Say("Base Charge")) + OnlyIf(m.When, words), m.Amount, "month")],
            Daily d => [new(d.Label ?? words.Say("Daily Charge"), d.Amount, "day")],
            Device d => [new(d.Label ?? words.Say("Your car's or device's own kWh"), d.Price, "kWh")],
            FreeDays f => [InWords(f.Label ?? words.Say("Free days"), Which(f, words))],
            BillCredit c =>
            [
                InWords(
                    c.Label ?? words.Say("Bill credit"),
                    words.Say("{0} once, on bill {1}", Money.Round(Math.Abs(c.Amount)), c.OnBill)
                ),
            ],
            UsageBand b =>
            [
                new(
                    $"{b.Label ?? (b.Amount < 0 ? words.Say("Bill credit") : words.Say("Usage charge"))}, {Band(b, words)}",
                    b.Amount,
                    "month"
                ),
            ],
            Demand d => [new(d.Label ?? words.Say("Demand Charge"), d.Price, "kW")],
            Export { Price: { } price } e => [new(e.Label ?? words.Say("Credit for exports"), -Math.Abs(price), "kWh")],
            Export e => [InWords(e.Label ?? words.Say("Credit for exports"), AtMarket(e, words))],
            WholesaleIndex i => [new(i.Label ?? words.Say("Added to the wholesale price"), i.Adder, "kWh")],
            Discount { Amount: { } amount } d =>
            [
                new((d.Label ?? words.Say("Discount")) + OnlyIf(d.When, words), -Math.Abs(amount), "month"),
            ],
            PassThrough => [], // A product that has one has no label.
            Discount => [], // A share of the energy charges is stated among the assumptions.
            _ => throw new InvalidOperationException($"A Facts Label cannot show a {component.GetType().Name}."),
        };
    }

    public static IEnumerable<string> Notes(Component component, Wording words) =>
        component switch
        {
            TimeOfUse t => t
                .Windows.Where(w => w.Share is not null)
                .Select(w =>
                    words.Say(
                        "The averages assume {0}% of usage in {1}.",
                        (w.Share!.Value * 100).Spelled(),
                        When(w, words)
                    )
                ),
            Demand => [words.Say("The averages assume a 30% load factor.")],
            Discount { Fraction: { } off, When: null } =>
            [
                words.Say("Energy charges are discounted by {0}%.", (off * 100).Spelled()),
            ],
            Discount { Fraction: { } off } d =>
            [
                words.Say("Energy charges are discounted by {0}%{1}.", (off * 100).Spelled(), OnlyIf(d.When, words)),
                Assumed(words),
            ],
            Monthly { When: not null } or Discount { When: not null } => [Assumed(words)],
            UsageBand { Prorated: true } =>
            [
                words.Say("In a period of under 30 days, that amount and its limits shrink in proportion."),
            ],
            FreeDays f =>
            [
                .. f.Share is { } share
                    ? [words.Say("The averages assume {0}% of usage on the free days.", (share * 100).Spelled())]
                    : (string[])[],
                .. f.FreeDelivery ? [words.Say("Delivery of those kWh is free too.")] : (string[])[],
            ],
            Device d =>
            [
                words.Say("The averages assume {0} kWh a month for the device.", (d.AssumedKwh ?? 0).Spelled()),
                .. d.FreeDelivery ? [words.Say("Delivery of those kWh is free too.")] : (string[])[],
            ],
            Export e => NotesOf(e, words),
            _ => [],
        };

    private static IEnumerable<string> NotesOf(Export export, Wording words)
    {
        if (export.AssumedKwh is { } kwh)
            yield return words.Say("The averages assume {0} kWh a month sent to the grid.", kwh.Spelled());
        if (export.UpToUsage)
            yield return words.Say("Only as many kWh earn a credit as you use in the period.");
        if (!export.IsBanked)
            yield break;

        yield return words.Say(
            "The credit pays energy charges only. The rest goes in your solar bank, for later bills."
        );
        if (export.BankLimit is { } limit)
            yield return words.Say("The bank holds up to {0}.", limit);
        if (export.BankExpiresMonths is { } months)
            yield return words.Say("Credit lapses after {0} months.", months);
        yield return export.BankPaidOut
            ? words.Say("Your final bill pays out what is left.")
            : words.Say("What is left at your final bill lapses.");
    }

    private static LabelPrice InWords(string label, string said) => new(label, 0, "") { InWords = said };

    private static string Assumed(Wording words) => words.Say("The averages assume autopay and paperless bills.");

    private static string OnlyIf(Condition? condition, Wording words) =>
        condition switch
        {
            Condition.Autopay => $", {words.Say("with autopay")}",
            Condition.NoAutopay => $", {words.Say("without autopay")}",
            Condition.Paperless => $", {words.Say("with paperless bills")}",
            _ => "",
        };

    private static string Which(FreeDays plan, Wording words) =>
        plan.Per == FreeDaysPer.Week
            ? words.Say("Your {0} highest of each week", plan.Count)
            : words.Say("Your {0} highest of each bill", plan.Count);

    private static string AtMarket(Export export, Wording words)
    {
        var floor = export.Floor is { } least ? ", " + words.Say("at least {0}¢", (least * 100).Spelled()) : "";
        var cap = export.Cap is { } most ? ", " + words.Say("at most {0}¢", (most * 100).Spelled()) : "";
        return words.Say("The wholesale price") + floor + cap;
    }

    private static string When(Window window, Wording words) =>
        string.Join(
            ' ',
            new[]
            {
                window.Label,
                string.Join(
                    '/',
                    window.Days.Select(day => day == PlanDay.Holiday ? words.Say("holidays") : day.ToString()[..3])
                ),
                window.ExceptHolidays ? words.Say("not holidays") : null,
                window.From == window.To ? null : $"{window.From:HH:mm}–{window.To:HH:mm}",
            }.Where(part => !string.IsNullOrEmpty(part))
        );

    private static string Band(UsageBand band, Wording words)
    {
        var from = band.From is { } least ? words.Say("from {0}", least.Spelled()) + " " : "";
        var below = band.Below is { } limit ? words.Say("below {0}", limit.Spelled()) + " " : "";
        return $"{from}{below}kWh";
    }
}
