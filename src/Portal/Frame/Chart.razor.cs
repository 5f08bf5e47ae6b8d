using System.Globalization;
using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace Rep.Portal.Frame;

public partial class Chart
{
    private static readonly int[] RoundNumbers = [1, 2, 5];
    private static readonly string[] Palette = ["#14988c", "#6f82e0", "#dd9a2b", "#c75b8c", "#8894a5"];

    private List<ChartSeries<double>> drawn = [];
    private MudBlazor.Charts.DefaultAxisChartOptions options = null!;
    private bool hasTable;

    [Parameter, EditorRequired]
    public string[] Labels { get; set; } = [];

    [Parameter, EditorRequired]
    public (string Name, decimal[] Values)[] Series { get; set; } = [];

    /// <summary>What the labels are, such as <c>Month</c>.</summary>
    [Parameter, EditorRequired]
    public string Across { get; set; } = "";

    /// <summary>Where each label's bar leads.</summary>
    [Parameter]
    public string[]? Hrefs { get; set; }

    [Parameter]
    public string Format { get; set; } = "$#,0.##;-$#,0.##";

    [Parameter]
    public bool Lines { get; set; }

    [Parameter]
    public int Height { get; set; } = 210;

    [Parameter]
    public int MaxLabels { get; set; } = 12;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    protected override void OnParametersSet()
    {
        drawn =
        [
            .. Series.Select(series => new ChartSeries<double>
            {
                Name = series.Name,
                Data = Array.ConvertAll(series.Values, value => (double)value),
                TooltipYValueFormat = Format,
            }),
        ];

        var values = Series.SelectMany(series => series.Values).Append(0).ToArray();
        options = Lines
            ? new LineChartOptions { YAxisRequireZeroPoint = true, LineStrokeWidth = 2 }
            : new BarChartOptions { BarWidthRatio = 0.7 };
        options.ChartPalette = Palette;
        options.ShowLegend = Series.Length > 1;
        options.YAxisTicks = RoundStep((double)(values.Max() - values.Min()) / 4);
        options.YAxisToStringFunc = Spell;
        options.XAxisLabelInterval = (Labels.Length + MaxLabels - 1) / MaxLabels;
        options.TooltipTitleFormat = "{{X_VALUE}}";
        options.TooltipSubtitleFormat = "{{SERIES_NAME}}: {{Y_VALUE}}";
    }

    /// <summary>The round number next above a rough distance between ticks.</summary>
    private static int RoundStep(double rough)
    {
        var power = (int)Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(rough, 1, 1e8))));
        return power * RoundNumbers.FirstOrDefault(multiple => multiple * power >= rough, 10);
    }

    private string Spell(double value) => value.ToString(Format, CultureInfo.InvariantCulture);

    private void Follow(int bar)
    {
        if (Hrefs?.ElementAtOrDefault(bar) is { } href)
            Navigation.NavigateTo(href);
    }
}
