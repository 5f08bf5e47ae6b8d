using Rep.Formats.Billing;
using Rep.Formats.Catalogue;
using Rep.Formats.Collections;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Tests.Pdf;

/// <summary>A made-up retailer's bill, notice and label.</summary>
internal static class Papers
{
    public static Letterhead Retailer { get; } =
        new("Example Energy", "100 Sample Street, Suite 400\nDallas, TX 75201", "10999", "1-800-555-0100")
        {
            Email = "care@example.com",
            Website = "www.example.com",
        };

    public static Addressee Customer { get; } = new("José Muñoz", "12 Test Lane\nPlano, TX 75023");

    public static PrintedPeriod January { get; } =
        new()
        {
            EsiId = "10443720000000001",
            ServiceAddress = "12 Test Lane\nPlano, TX 75023",
            Start = new(2026, 1, 5),
            End = new(2026, 2, 4),
            Quantity = 1005,
            Meters = [new("M1234567", 48210, 49215, 1, 1005)],
            Lines =
            [
                new(LineGroup.Energy, "Energy Charge", 121.61m, 1005, 0.121m, "kWh"),
                new(LineGroup.Energy, "Base Charge", 9.95m),
                new(LineGroup.Delivery, "Meter Charge", 4.23m),
                new(LineGroup.Delivery, "Distribution System Charge", 50.25m, 1005, 0.05m, "kWh"),
                new(LineGroup.Tax, "Gross Receipts Reimb.", 3.72m, 186.04m, 0.01997m),
                new(LineGroup.Tax, "PUC Assessment", 0.31m, 186.04m, 0.001667m),
                new(LineGroup.Tax, "Sales Tax", 1.90m, 190.07m, 0.01m),
            ],
            AverageCents = 18.5m,
            Plan = "Steady 12",
            ContractEnds = new(2026, 9, 4),
            Utility = "Example Wires",
            OutagePhone = "1-888-555-0199",
        };

    public static PrintedBill Bill { get; } =
        new()
        {
            Retailer = Retailer,
            Customer = Customer,
            Account = "A-100234",
            Number = "A-100234-0014",
            Date = new(2026, 2, 6),
            DueOn = new(2026, 2, 23),
            PreviousBalance = 164.20m,
            Payments = 164.20m,
            Adjustments = [new(LineGroup.Other, "Late Payment Penalty", 8.21m)],
            Periods = [January],
            AmountDue = 200.18m,
            History =
            [
                .. new[] { 980, 810, 720, 890, 1310, 1720, 1905, 1640, 1150, 830, 870, 940, 1005 }.Select(
                    (kwh, i) => new PrintedUsage(new LocalDate(2025, 2, 4).PlusMonths(i), kwh)
                ),
            ],
            Savings = new("Standard Plan", 14.07m, 188.40m),
            Messages = ["Paperless billing is free. Turn it on in your account."],
        };

    public static PrintedLetter Notice { get; } =
        new()
        {
            Retailer = Retailer,
            Customer = Customer,
            Account = "A-100234",
            Date = new(2026, 3, 2),
            Heading = "Disconnection Notice",
            Urgent = true,
            Facts = [new("Past-due amount", "$200.18"), new("Disconnection date", "March 12, 2026")],
            Body =
                "Dear José Muñoz,\n\nYour bill is past due.\n\n# What you can do\n- Pay the amount above.\n- Ask us for a payment plan.\n\n"
                + Regulator.Complaints(Wording.For("en")),
            Pay = new(200.18m, new(2026, 3, 11)),
        };

    public static FactsLabel Label { get; } =
        new()
        {
            Retailer = Retailer,
            Product = "Steady 12",
            Area = "Example Wires",
            Date = new(2026, 1, 1),
            Version = "STEADY12-3",
            Averages = [new(500, 19.9m), new(1000, 18.5m), new(2000, 17.8m)],
            Prices =
            [
                new("Energy Charge", 0.121m, "kWh"),
                new("Base Charge", 9.95m, "month"),
                new("TDU Delivery Charges", 0.05m, "kWh"),
                new("TDU Delivery Charges", 4.23m, "month"),
            ],
            TermMonths = 12,
            TerminationFee = 150,
            RenewablePercent = 30,
        };
}
