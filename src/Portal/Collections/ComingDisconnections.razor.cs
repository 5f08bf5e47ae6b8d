using Rep.Operations.Collections;

namespace Rep.Portal.Collections;

public partial class ComingDisconnections
{
    private const int Step = 100;

    private List<ComingDisconnection> coming = [];
    private int shown = Step;

    private protected override async Task Load() =>
        coming = await CollectionsDesk.ComingDisconnections(Actor, Today.PlusDays(1), shown);

    private Task More()
    {
        shown += Step;
        return Reload();
    }
}
