using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Formats.Pdf;

namespace Rep.Portal.Site;

/// <summary>One sentence about what is owed, for the customer site and the phone line.</summary>
internal sealed record OwedInWords(string Text, bool IsBad = false)
{
    /// <param name="spell">How an amount is written or spoken.</param>
    public static IEnumerable<OwedInWords> Of(
        Customer customer,
        LocalDate today,
        Wording words,
        Func<Money, string> spell
    )
    {
        var owed = AmountOwed.Of(customer, today);
        OwedInWords? Line(Money amount, Func<string, string> english, Func<string, string> spanish) =>
            amount > Money.Zero ? new(words.Say(english(spell(amount)), spanish(spell(amount)))) : null;

        OwedInWords? DueOn(string day, Money amount) =>
            amount == owed.OwnBalance
                ? new(words.Say($"It is due on {day}.", $"Vence el {day}."))
                : Line(amount, a => $"{a} is due on {day}.", a => $"{a} vence el {day}.");

        var coming = owed.Dues.Where(due => due.Installment is null && due.LastDay >= today).GroupBy(due => due.On);
        var installmentDay = owed.NextInstallment is { } next ? words.LongDate(next.On) : null;
        OwedInWords?[] lines =
        [
            Line(owed.PastDue, a => $"{a} is past due.", a => $"Tiene {a} vencidos.") is { } late
                ? late with
                {
                    IsBad = true,
                }
                : null,
            .. coming.Select(day => DueOn(words.LongDate(day.Key), day.Sum(due => due.Amount))),
            Line(
                owed.NextInstallment?.Amount ?? Money.Zero,
                a => $"Your next installment, {a}, is due on {installmentDay}.",
                a => $"Su próxima cuota, de {a}, vence el {installmentDay}."
            ),
            Line(
                owed.Deferred,
                a => $"{a} is deferred under your payment plan.",
                a => $"{a} está diferido en su plan de pagos."
            ),
            Line(
                owed.Disputed,
                a => $"{a} is in dispute, and is not due.",
                a => $"{a} está en disputa y no tiene que pagarlo."
            ),
            Line(
                owed.Frozen,
                a => $"{a} is from before your bankruptcy, and is not due.",
                a => $"{a} es anterior a su quiebra y no tiene que pagarlo."
            ),
            customer.IsClosed
                ? null
                : Line(owed.NotBilled, a => $"{a} will be on your next bill.", a => $"{a} irá en su próxima factura."),
            Line(
                customer.AmountInFlight,
                a => $"A payment of {a} is on its way.",
                a => $"Hay un pago de {a} en proceso."
            ),
            Line(owed.DepositAsked, a => $"We ask for a deposit of {a}.", a => $"Le pedimos un depósito de {a}."),
            IsBilledByUtility(customer, owed)
                ? new(
                    words.Say(
                        "Our charges are on your utility's bill. Pay them there.",
                        "Nuestros cargos van en la factura de su distribuidora. Páguelos allí."
                    )
                )
                : null,
        ];
        return lines.OfType<OwedInWords>();
    }

    /// <summary>Whether money sent to us could only be a mistake.</summary>
    public static bool HasNothingToPayUs(Customer customer, AmountOwed owed) =>
        IsBilledByUtility(customer, owed) && owed.InFull + owed.DepositAsked == Money.Zero;

    private static bool IsBilledByUtility(Customer customer, AmountOwed owed) =>
        owed.WithUtility > Money.Zero
        || (!customer.Supplies.IsEmpty && customer.Supplies.All(supply => supply.BillModel.IsSentByUtility()));
}
