using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

public partial class CausesPage
{
    private List<HeldItem> samples = [];

    private protected override async Task Load() => samples = await Database.OneOpenItemOfEachCode();

    private ListQuery Filter(ListedCause group) =>
        new(
            ImmutableDictionary<string, string>
                .Empty.Add("worklist", group.Worklist)
                .Add("code", group.Code)
                .Add("cause", group.Cause),
            Today
        );
}
