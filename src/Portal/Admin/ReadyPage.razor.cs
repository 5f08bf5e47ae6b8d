using Rep.Operations.Work;

namespace Rep.Portal.Admin;

public partial class ReadyPage
{
    private List<Requirement> requirements = [];
    private List<string> waiting = [];

    private string Summary =>
        $"{requirements.Count(each => each.Lack is null)} of {requirements.Count} things are ready";

    private protected override async Task Load() =>
        (requirements, waiting) = (await Doctor.Of(Actor), await Doctor.Waiting(Actor));
}
