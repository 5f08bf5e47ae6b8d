using Rep.Domain.Care;
using Rep.Formats.Tables;
using Rep.Operations.Care;
using Rep.Portal.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Care;

public partial class BulkChangesPage
{
    /// <summary>In the address, it says that the rest of the address filters the list of customers.</summary>
    public const string FromList = "list";

    private (string Name, List<BulkTarget> Targets)? table;

    private ListQuery Asked => Listing.QueryIn(new Uri(Navigation.Uri).Query, Today);

    private string? Source =>
        table is var (name, targets) ? $"{name}, {Show.Count(targets.Count, "row")}"
        : Asked[FromList] is null ? null
        : FilterInWords();

    private string FilterInWords() =>
        Listing<ListedCustomer>
            .Only.Filters.Where(filter => Asked[filter.Name] is not null)
            .Select(filter => $"{filter.Label?.ToLowerInvariant()} {Asked[filter.Name]}")
            .ToList()
            is [_, ..] filters
            ? $"the customers with {string.Join(", ", filters)}"
            : "all customers";

    private async Task<string> Take(Actor actor, List<InputFile> files, Errand errand)
    {
        table = files is [var file] ? (file.Name, BulkChanges.Read(file)) : throw new Refusal("Upload one table.");
        await InvokeAsync(StateHasChanged);
        return $"{Show.Count(table.Value.Targets.Count, "row")} read. Now choose what to do.";
    }

    private Task Propose(BulkKind kind) =>
        Prompt(
            BulkForm.Title(kind),
            "Preview",
            BulkForm.Questions(kind, Catalogue, Today),
            async form =>
            {
                var targets = table?.Targets ?? await Listed();
                if (kind == BulkKind.Adjustment)
                    targets = targets.ConvertAll(target =>
                        target with
                        {
                            Amount = BulkForm.Directed(target.Amount, form),
                        }
                    );
                Navigation.NavigateTo(
                    CarePart.PageOf(
                        await Bulk.Propose(Actor, BulkForm.Read(kind, form), Source!, targets, form.Request)
                    )
                );
                return null;
            },
            $"For {Source}."
        );

    private async Task<List<BulkTarget>> Listed() =>
        await new CustomerRows()
            .All<ListedCustomer>(Database, Listing<ListedCustomer>.Only.Understood(Asked), sort: null)
            .Take(BulkChanges.MostRows + 1)
            .Select(customer => new BulkTarget(customer.Account))
            .ToListAsync();
}
