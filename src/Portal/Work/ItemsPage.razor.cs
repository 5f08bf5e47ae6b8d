using Rep.Domain.Work;

namespace Rep.Portal.Work;

public partial class ItemsPage
{
    private List<HeldItem> samples = [];
    private (long Count, Money Amount) total;

    private ListQuery Query => Listing.QueryIn(new Uri(Navigation.Uri).Query, Today);

    private protected override async Task Load()
    {
        try
        {
            samples = await Samples(Query);
            total = await OpenTotal(Query);
        }
        catch (Refusal)
        {
            // A filter cannot be read. The list says so, beside the box to correct it in.
            (samples, total) = ([], default);
        }
    }
}
