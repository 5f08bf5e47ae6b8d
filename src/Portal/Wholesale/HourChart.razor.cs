using System.Globalization;
using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Wholesale;

public partial class HourChart
{
    /// <summary>In MW.</summary>
    [Parameter, EditorRequired]
    public IReadOnlyList<(Instant Start, double First, double Second)> Hours { get; set; } = [];

    [Parameter]
    public string FirstName { get; set; } = "";

    [Parameter]
    public string SecondName { get; set; } = "";

    private static string LabelOf(Instant start)
    {
        var local = start.InZone(Rep.Domain.Market.Ercot.Zone);
        return local.ToString(local.Hour == 0 ? "MMM d" : "MMM d HH:mm", CultureInfo.InvariantCulture);
    }
}
