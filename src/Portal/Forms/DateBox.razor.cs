using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace Rep.Portal.Forms;

public partial class DateBox
{
    private static readonly MudBlazor.IConverter<DateTime?, string?> Spelling = Conversions.From<DateTime?, string?>(
        day => day is null ? null : Show.Value(LocalDate.FromDateTime(day.Value)),
        text => DayOf(text)
    );

    private DateTime? opensOn;

    [Parameter]
    public string? Id { get; set; }

    [Parameter]
    public string? Text { get; set; }

    [Parameter]
    public string? Placeholder { get; set; }

    [Parameter]
    public EventCallback<string?> TextChanged { get; set; }

    [Parameter]
    public Dictionary<string, object?> Marks { get; set; } = [];

    // A sandbox's today is not the calendar's.
    protected override async Task OnInitializedAsync()
    {
        var today = (await Catalogues.Cached()).DateAt(Clock.Now);
        var day = DayOf(Text) ?? today.ToDateTimeUnspecified();
        opensOn = day.AddDays(1 - day.Day);
    }

    private static DateTime? DayOf(string? text)
    {
        try
        {
            return string.IsNullOrWhiteSpace(text) ? null : Form.DateOf(text).ToDateTimeUnspecified();
        }
        catch (FormatException)
        {
            return null;
        }
    }

    // The picker also reports the text that it was given.
    private Task Change(string? text) =>
        (text ?? "") == (Text ?? "") ? Task.CompletedTask : TextChanged.InvokeAsync(text);
}
