using Rep.Domain;
using Rep.Domain.Collections;
using Rep.Domain.Commissions;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Tests.Collections;

namespace Rep.Tests.Turns;

public class A_status_machine
{
    [Fact]
    public void is_drawn_in_the_manual_as_its_table_has_it()
    {
        var page = File.ReadAllText(Path.Combine(Needs.Repository, "docs", "statuses.md")).ReplaceLineEndings("\n");
        string[] diagrams =
        [
            Diagram(ServiceMachine.Table),
            Diagram(OrderMachine.Table),
            Diagram(PaymentMachine.Table),
            Diagram(TreatmentMachine.Table),
            Diagram(AgentMachine.Table),
        ];

        Assert.All(diagrams, diagram => Assert.True(page.Contains(diagram), $"docs/statuses.md needs:\n{diagram}"));
    }

    /// <summary>A treatment's step is not stored, but follows from its orders.</summary>
    [Fact]
    public void of_treatment_agrees_with_the_step_that_its_orders_amount_to()
    {
        var account = new Case(new LocalDate(2026, 4, 2)).Noticed();
        var atOnePoint = Enum.GetValues<TreatmentEvent>().Except([TreatmentEvent.NoticeWritten, TreatmentEvent.Ended]);
        var reached = new Dictionary<TreatmentStep, Treatment> { [TreatmentStep.Noticed] = account.Customer.Treatment };

        foreach (
            var step in Enum.GetValues<TreatmentStep>()
                .Except([TreatmentStep.None, TreatmentStep.DropNoticed, TreatmentStep.DropOrdered])
        )
        {
            foreach (var happened in atOnePoint)
            {
                var after = reached[step].After(happened, Case.Point, account.Today, "ORDER");
                Assert.Equal(TreatmentMachine.Table.After(step, happened), after.Step);
                reached.TryAdd(after.Step, after);
            }
        }
    }

    private static string Diagram<TStatus, TEvent>(StatusMachine<TStatus, TEvent> machine)
        where TStatus : struct, Enum
        where TEvent : struct, Enum
    {
        var arrows = machine.Rows.SelectMany(row => row.From, (row, from) => $"    {from} --> {row.To}: {row.On}\n");
        return $"stateDiagram-v2\n{string.Concat(arrows)}```";
    }
}
