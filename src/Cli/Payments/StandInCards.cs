using Rep.Domain.Catalogue;
using Rep.Operations;
using Rep.Operations.Catalogue;
using Rep.Simulator.Payments;

namespace Rep.Cli.Payments;

/// <summary>Turns a sandbox's cards on, against a stand-in for Stripe, until it is disposed.</summary>
internal sealed class StandInCards(Book book, StripeStandIn stripe) : IAsyncDisposable
{
    public static async Task<StandInCards> Start(Book book)
    {
        if (!(await book.Catalogue()).IsSandbox)
            throw new Refusal("The stand-in for Stripe serves only a sandbox. Make one with 'rep init --sandbox'.");
        var stripe = new StripeStandIn();
        await Point(book, stripe.Address.AbsoluteUri);
        return new(book, stripe);
    }

    public async ValueTask DisposeAsync()
    {
        await Point(book, null);
        await stripe.DisposeAsync();
    }

    private static Task Point(Book book, string? address) =>
        book.Get<CatalogueEditor>()
            .Change(Actor.Operator, Permission.Administer, new Setting("stripeStandIn", address));
}
