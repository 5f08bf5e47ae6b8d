using System.Globalization;
using Rep.Formats.Pdf;

namespace Rep.Formats.Billing;

/// <summary>Each period's reads and lines, then whatever belongs to no period.</summary>
internal sealed class BillCharges(PrintedBill bill, Flow flow)
{
    private static readonly Column[] Facts = [new(130), new(392)];
    private static readonly Column[] Reads =
    [
        new(122),
        new(125, Align.Right),
        new(125, Align.Right),
        new(70, Align.Right),
        new(80, Align.Right),
    ];
    private static readonly Column[] Charges =
    [
        new(262),
        new(95, Align.Right),
        new(80, Align.Right),
        new(85, Align.Right),
    ];
    private static readonly Ink Head = new(8, Ink.Navy, Bold: true);

    private readonly Wording words = flow.Words;

    public void Draw()
    {
        foreach (var period in bill.Periods)
            DrawPeriod(period);
        DrawApart(words.Say("Other charges and credits", "Otros cargos y créditos"), bill.OtherLines);
        DrawApart(words.Say("Adjustments since your last bill", "Ajustes desde su última factura"), bill.Adjustments);
        DrawApart(words.Say("Not due now", "No vence ahora"), bill.NotAsked);
    }

    private void DrawPeriod(PrintedPeriod period)
    {
        flow.Need(150);
        flow.Heading(
            period.Reverses is { } number
                ? words.Say($"Canceled charges from bill {number}", $"Cargos anulados de la factura {number}")
            : period.Adjustment ? words.Say("Adjustment of earlier usage", "Ajuste de consumo anterior")
            : words.Say("Service details", "Detalles del servicio")
        );
        foreach (var (label, value) in FactsOf(period))
        {
            flow.Row(Facts, new Cell(label, Ink.Body with { Colour = Ink.Grey }), value);
            flow.Y -= 3;
        }
        flow.Y += 10;

        DrawMeters(period);
        DrawLines(period.Lines, words.Say("Total for this period", "Total de este período"), grouped: true);
        if (period is { Reverses: null, AverageCents: { } cents, Unit: "kWh" })
            flow.Paragraph(
                $"{BillNotices.AveragePrice(words)}: {Wording.Cents(cents)} {words.Say("per", "por")} kWh",
                Ink.Body,
                indent: 6
            );
        flow.Y += 8;
    }

    private IEnumerable<(string, Cell)> FactsOf(PrintedPeriod period)
    {
        var start = words.Date(period.Start);
        var end = words.Date(period.End);
        var days = Period.DaysBetween(period.Start, period.End);
        yield return (
            words.Say("Service address", "Dirección del servicio"),
            period.ServiceAddress.ReplaceLineEndings(", ")
        );
        yield return (bill.Texas ? "ESI ID" : words.Say("Utility account", "Cuenta de la distribuidora"), period.EsiId);
        yield return (
            words.Say("Service period", "Período de servicio"),
            words.Say(
                $"{start} to {end} ({days} {(days == 1 ? "day" : "days")})",
                $"{start} al {end} ({days} {(days == 1 ? "día" : "días")})"
            )
        );
        yield return (
            words.Say("Usage", "Consumo"),
            $"{Wording.Number(period.Quantity)} {period.Unit} ({(period.Estimated ? words.Say("estimated", "estimado") : words.Say("actual", "real"))})"
        );
        if (period.ThermFactor is { } factor)
            yield return (
                words.Say("Therms per CCF", "Termias por CCF"),
                factor.ToString("0.######", CultureInfo.InvariantCulture)
            );
        if (period.DemandKw is { } demand)
            yield return (words.Say("Peak demand", "Demanda máxima"), $"{Wording.Number(demand)} {period.DemandUnit}");
        if (period.ExportedKwh is { } exported)
            yield return (words.Say("Sent to the grid", "Enviado a la red"), $"{Wording.Number(exported)} kWh");
        if (period.Plan is { } plan)
            yield return ("Plan", plan);
        if (period.ContractEnds is { } ends)
            yield return (words.Say("Contract end date", "Fin del contrato"), words.LongDate(ends));
        if (period.OutagePhone is { } phone)
            yield return (period.OutageLabel(words), new Cell($"{phone} {period.Utility}", Ink.Strong));
    }

    private void DrawMeters(PrintedPeriod period)
    {
        if (period.Meters.Count == 0)
            return;

        Table(() =>
            flow.Band(
                Reads,
                Head,
                words.Say("Meter", "Medidor"),
                words.Say("Previous meter read", "Lectura anterior"),
                words.Say("Current meter read", "Lectura actual"),
                words.Say("Multiplier", "Multiplicador"),
                period.MeterUnit ?? period.Unit
            )
        );
        foreach (var meter in period.Meters)
        {
            flow.Row(
                Reads,
                meter.Estimated ? $"{meter.Number} ({words.Say("estimated", "estimado")})" : meter.Number,
                Read(meter.PreviousRead, meter.From ?? period.Start),
                Read(meter.CurrentRead, meter.To ?? period.End),
                Wording.Number(meter.Multiplier),
                Wording.Number(meter.Quantity)
            );
        }
        flow.Continuation = null;
        flow.Y += 8;
    }

    private string Read(decimal? read, LocalDate date) =>
        read is { } dials ? $"{Wording.Number(dials)} ({words.Date(date)})" : words.Date(date);

    private void DrawApart(string heading, IReadOnlyList<PrintedLine> lines)
    {
        if (lines.Count == 0)
            return;
        flow.Need(90);
        flow.Heading(heading);
        DrawLines(lines, "Total", grouped: false);
        flow.Y += 8;
    }

    private void DrawLines(IReadOnlyList<PrintedLine> lines, string total, bool grouped)
    {
        Table(() =>
            flow.Band(
                Charges,
                Head,
                words.Say("Description", "Descripción"),
                words.Say("Quantity", "Cantidad"),
                words.Say("Price", "Precio"),
                words.Say("Amount", "Monto")
            )
        );
        foreach (var group in lines.GroupBy(line => line.Group).OrderBy(group => group.Key))
        {
            if (grouped)
            {
                flow.Need(36);
                flow.Row(Charges, new Cell(Title(group.Key), Ink.Strong with { Colour = Ink.Teal }));
            }
            foreach (var line in group)
            {
                flow.Row(
                    Charges,
                    ChargeNames.In(words, line.Label),
                    Quantity(line),
                    Price(line),
                    Wording.Dollars(line.Amount)
                );
                flow.Y -= 1.5;
            }
            flow.Y += 3;
        }
        flow.Band(Charges, Ink.Strong, total, "", "", Wording.Dollars(lines.Sum(line => line.Amount)));
        flow.Continuation = null;
        flow.Y += 6;
    }

    private void Table(Action heads)
    {
        flow.Need(56);
        heads();
        flow.Continuation = heads;
    }

    private string Title(LineGroup group) =>
        group switch
        {
            LineGroup.Energy => words.Say("Energy", "Energía"),
            LineGroup.Delivery => ChargeNames.In(words, bill.Texas ? "TDU Delivery Charges" : "Delivery Charges"),
            LineGroup.Other => words.Say("Other charges and credits", "Otros cargos y créditos"),
            _ => words.Say("Taxes and assessments", "Impuestos y tasas"),
        };

    private static string Quantity(PrintedLine line) =>
        line.Quantity is not { } quantity ? ""
        : line.Group == LineGroup.Tax ? Wording.Dollars(quantity)
        : $"{Wording.Number(quantity)} {line.Unit}".TrimEnd();

    private static string Price(PrintedLine line) =>
        line.Price is not { } price ? ""
        : line.Group == LineGroup.Tax ? price.ToString("0.####%", CultureInfo.InvariantCulture)
        : Wording.Price(price);
}
