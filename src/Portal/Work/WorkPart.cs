using Rep.Operations.Work;
using Rep.Portal.Access;

namespace Rep.Portal.Work;

internal sealed class WorkPart : PortalPart
{
    public override void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<LatestDashboard>();
}
