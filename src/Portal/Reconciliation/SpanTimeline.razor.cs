using Microsoft.AspNetCore.Components;
using Rep.Domain.Reconciliation;

namespace Rep.Portal.Reconciliation;

public partial class SpanTimeline
{
    private const int Left = 90;

    [Parameter, EditorRequired]
    public IReadOnlyList<(string Name, string Colour, (LocalDate First, LocalDate? Last)[] Spans)> Lanes { get; set; } =
    [];

    [Parameter]
    public LocalDate From { get; set; }

    [Parameter]
    public LocalDate To { get; set; }

    private int X(LocalDate day) =>
        Left + (int)((1100 - Left) * Math.Clamp((double)day.DaysSince(From) / Math.Max(1, To.DaysSince(From)), 0, 1));

    private static string DatesOf(ServedSpan span) =>
        $"{Show.Value(span.First)} {(span.Last is null ? "on" : $"to {Show.Value(span.Last)}")}";
}
