using Rep.Domain.Accounting;
using Rep.Operations.Accounting;
using Rep.Storage.Accounting;

namespace Rep.Portal.Accounting;

public partial class BankPage
{
    private const int MostShown = 200;
    private const int MostMatches = 15;
    private const string BookTo = "Book the difference as";

    private readonly HashSet<string> chosen = [];
    private Unmatched? open;
    private List<MatchRow[]> matches = [];

    private string Subtitle =>
        open?.StatedTo is { } day
            ? $"What is left over, with statements to {Show.Value(day)}"
            : "Upload a BAI2 statement, and each line is matched to its deposit, file or payout";

    private protected override async Task Load()
    {
        open = await Task.Run(() => Bank.LeftOver(Actor));
        chosen.IntersectWith(open.Lines.Select(line => line.Id).Concat(open.Movements.Select(each => each.Id)));
        var parts = await Database.MatchesSince((open.StatedTo ?? Today).PlusMonths(-2));
        matches = [.. parts.GroupBy(part => part.Id, (_, own) => own.ToArray()).Take(MostMatches)];
    }

    private static Money Side(MatchRow[] match, MatchSide side) =>
        match.Where(part => part.Side == side).Sum(part => part.Amount);

    private bool IsInTransit(CashMovement movement) => open!.IsInTransit(movement, movement.Date);

    private void Toggle(string id) => chosen.SymmetricExceptWith([id]);

    private Task Match()
    {
        var match = new BankMatch(
            open!.Lines.FindAll(line => chosen.Contains(line.Id)),
            open.Movements.FindAll(each => chosen.Contains(each.Id))
        );
        var agrees = match.Difference == Money.Zero;
        return Prompt(
            "Match",
            "Match",
            agrees ? [] : [Question.OneOf<BankItem>(BookTo)],
            form =>
                Bank.Match(
                        Actor,
                        [.. match.Lines.Select(line => line.Id)],
                        [.. match.Movements.Select(each => each.Id)],
                        agrees ? null : form.Word<BankItem>(BookTo),
                        form.Request
                    )
                    .Says("They are matched."),
            $"The bank has {match.Lines.Sum(line => line.Amount)}, and our records {match.Movements.Sum(each => each.Amount)}."
        );
    }

    private Task Undo(string match) =>
        Prompt(
            "Undo the match?",
            "Undo",
            [],
            _ => Bank.Undo(Actor, match).Says("The match is undone."),
            "Anything that it booked is reversed. Match its lines afresh before the night does."
        );
}
