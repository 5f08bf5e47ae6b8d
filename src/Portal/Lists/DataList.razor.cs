using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Lists;

public partial class DataList<T>
{
    private readonly Listing<T> list = Listing<T>.Only;
    private List<T> rows = [];
    private ListQuery? query;

    [Parameter]
    public string? Title { get; set; }

    /// <summary>Filters that the page sets, as in <c>Where="@(new() { ["account"] = Account })"</c>.</summary>
    [Parameter]
    public Dictionary<string, string?>? Where { get; set; }

    /// <summary>Keeps this list's part of the address apart from another's on the same page.</summary>
    [Parameter]
    public string Prefix { get; set; } = "";

    /// <summary>The titles of columns to leave out, with commas between.</summary>
    [Parameter]
    public string Hide { get; set; } = "";

    /// <summary>Leaves out the filters' boxes.</summary>
    [Parameter]
    public bool Bare { get; set; }

    [Parameter]
    public int Size { get; set; } = 25;

    [Parameter]
    public RenderFragment? Actions { get; set; }

    [Parameter]
    public RenderFragment<T>? RowActions { get; set; }

    /// <summary>Columns that the page works out, which are not sorted or exported.</summary>
    [Parameter]
    public RenderFragment? MoreColumns { get; set; }

    private protected override string Identity => string.Join('&', Fixed);

    private Dictionary<string, string> Fixed =>
        Where?.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!) ?? [];

    private bool IsFiltered =>
        list.Filters.Any(filter => query![filter.Name] is not null && !Fixed.ContainsKey(filter.Name));

    private protected override bool ShowsLoading => true;

    private protected override async Task Load()
    {
        var asked = Listing.QueryIn(new Uri(Navigation.Uri).Query, Today, Prefix);
        query = asked = asked with { Values = asked.Values.SetItems(Fixed) };
        var found = await list.Page(Database, Actor, asked, Size);
        if (ReferenceEquals(query, asked))
            rows = found;
    }

    private string With(string name, string? value) =>
        Navigation.GetUriWithQueryParameters(
            new Dictionary<string, object?>
            {
                [Prefix + "page"] = null,
                [Prefix + name] = string.IsNullOrWhiteSpace(value) ? null : value,
            }
        );

    private RenderFragment? SortLink(ListColumn<T> column)
    {
        if (column.Sort is null)
            return null;

        var isUp = query!["sort"] == column.Sort;
        var isDown = query["sort"] == $"-{column.Sort}";
        return link =>
        {
            link.OpenElement(0, "a");
            link.AddAttribute(1, "href", With("sort", isUp ? $"-{column.Sort}" : column.Sort));
            link.AddContent(
                2,
                column.Title
                    + (
                        isUp ? " ↑"
                        : isDown ? " ↓"
                        : ""
                    )
            );
            link.CloseElement();
        };
    }

    private string Download(string extension) =>
        Links.To($"/lists/{list.Name}.{extension}", query!.Values.Select(pair => (pair.Key, (string?)pair.Value)));
}
