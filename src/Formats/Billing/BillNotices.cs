using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>The retailer's messages, and the notices that 16 TAC 25.479 asks of every bill.</summary>
internal static class BillNotices
{
    public static string AveragePrice(Wording words) =>
        words.Say(
            "The average price you paid for electric service this month",
            "El precio promedio que pagó por el servicio eléctrico este mes"
        );

    public static void Draw(PrintedBill bill, Flow flow)
    {
        var messages = bill.Messages.Concat(AboutThisBill(bill, flow.Words)).ToList();
        if (messages.Count > 0)
        {
            flow.Heading(flow.Words.Say("Messages", "Mensajes"));
            foreach (var message in messages)
                flow.Paragraph(message, Ink.Body, after: 4);
            flow.Y += 6;
        }

        flow.Heading(flow.Words.Say("Your rights", "Sus derechos"));
        foreach (var notice in Rights(bill, flow.Words))
            flow.Paragraph(notice, Ink.Small with { Size = 8 }, after: 4);
    }

    private static IEnumerable<string> AboutThisBill(PrintedBill bill, Wording words)
    {
        if (bill.Savings is { } savings)
        {
            var now = Difference(savings.ThisBill, words);
            var total = Difference(savings.Total, words);
            yield return words.Say(
                $"Compared with {savings.ComparedWith}, before tax, you pay {now} on this bill and {total} in total so far.",
                $"Comparado con {savings.ComparedWith}, antes de impuestos, usted paga {now} en esta factura y {total} en total hasta hoy."
            );
        }
        if (bill.Plan is { } plan)
        {
            var start = words.LongDate(plan.Start);
            var installment = Wording.Dollars(plan.Installment);
            yield return words.Say(
                $"You are on a payment plan from {start}. This bill asks for {installment} under it. Installments left after that: {plan.Left}.",
                $"Usted tiene un plan de pagos desde el {start}. Esta factura incluye {installment} del plan. Cuotas restantes: {plan.Left}."
            );
        }

        if (bill.WithAgency != 0)
        {
            yield return words.Say(
                $"{Wording.Dollars(bill.WithAgency)} of the amount due is with a collection agency. Pay it once, to them or to us.",
                $"{Wording.Dollars(bill.WithAgency)} del monto a pagar está en una agencia de cobranza. Páguelo una sola vez, a la agencia o a nosotros."
            );
        }

        if (bill.Level is { } level)
        {
            var asked = Wording.Dollars(level.Amount);
            var balance = Wording.Dollars(bill.AmountDue - bill.NotAsked.Sum(line => line.Amount) + level.Deferred);
            yield return words.Say(
                $"You are on level pay. Your level payment is {asked}, and your actual balance is {balance}.",
                $"Usted tiene un plan de pago nivelado. Su pago nivelado es de {asked} y su saldo real es de {balance}."
            );
        }
        if (bill.Periods.Any(period => period is { VariablePrice: true, Reverses: null }))
        {
            yield return words.Say(
                $"Your price is variable and can change from month to month. To learn the price for your next bill, call {bill.Retailer.Phone}.",
                $"Su precio es variable y puede cambiar cada mes. Para conocer el precio de su próxima factura, llame al {bill.Retailer.Phone}."
            );
        }
    }

    private static string Difference(decimal saved, Wording words) =>
        $"{Wording.Dollars(Math.Abs(saved))} {(saved < 0 ? words.Say("more", "más") : words.Say("less", "menos"))}";

    private static IEnumerable<string> Rights(PrintedBill bill, Wording words)
    {
        var name = bill.Retailer.Name;
        var phone = bill.Retailer.Phone;
        yield return words.Say(
            $"If you believe this bill includes unauthorized charges, call {name} at {phone} to dispute them. ",
            $"Si cree que esta factura incluye cargos no autorizados, llame a {name} al {phone} para disputarlos. "
        ) + Regulator.Complaints(words, bill.Market);
        if (bill.Texas)
        {
            yield return words.Say(
                $"You can help a neighbor in need by giving to our bill payment assistance program. Enter your gift on the payment stub, or call {phone}. Call us too if you need help paying.",
                $"Puede ayudar a un vecino con un donativo a nuestro programa de asistencia para el pago de facturas. Anótelo en el talón de pago o llame al {phone}. Llámenos también si necesita ayuda para pagar."
            );
        }
    }
}
