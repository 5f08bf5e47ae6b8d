using Rep.Storage.Lists;

namespace Rep.Storage.TakingOver;

public sealed class DifferenceRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is("kind"), Filter.Is("cause"), Filter.Is("account", "Account")];

    private protected override string Order => "abs(ours - theirs) DESC, kind, number";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT kind, number, account, cause, detail, theirs, ours, sides IS NOT NULL AS has_sides FROM differences";
}

public sealed class WithheldRows : ListedRows
{
    public override IEnumerable<Filter> Filters => [Filter.Is("kind", "Kind", ["disconnect", "move-out", "autopay"])];

    private protected override string Order => "date DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM withheld";
}
