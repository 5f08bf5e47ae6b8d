using Rep.Domain.Accounting;
using Rep.Domain.Payments;
using Rep.Operations.Accounting;
using Rep.Simulator.Books;
using Rep.Simulator.Payments;

namespace Rep.Cli.Demo;

/// <summary>The bank's statements up to yesterday, so that a month can be closed. One fee is left to book.</summary>
internal sealed class DemoBank : DemoPart
{
    public override async Task Add(DemoBook demo)
    {
        var yesterday = demo.Today.PlusDays(-1);
        var movements = await CashMovements.Since(demo.Book.Database, new SimulatedBook(demo.Options).Opens);
        var lines = movements
            .Where(each => each.Date <= yesterday && each.Amount != Money.Zero)
            .Select(LineOf)
            .ToList();
        if (yesterday.Month == demo.Today.Month)
            lines.Add(new(yesterday, 698, 35, "ACCOUNT ANALYSIS FEE"));
        await demo.ImportText("statement.bai", SimulatedBank.Statement(lines, demo.Today));
    }

    private static BookedLine LineOf(CashMovement movement)
    {
        var isCredit = movement.Amount > Money.Zero;
        var (type, words) = movement.Source switch
        {
            Sources.Lockbox => (115, "LOCKBOX DEPOSIT"),
            Sources.Bank => (isCredit ? 166 : 466, "ACH SETTLEMENT"),
            BankMatching.Desk => (isCredit ? 301 : 555, "BRANCH"),
            CashLedger.Refunds => (475, "CHECK PAID"),
            _ => (isCredit ? 195 : 495, $"WIRE {movement.Source.ToUpperInvariant()}"),
        };
        return new(movement.Date, type, movement.Amount.Abs().Dollars, words);
    }
}
