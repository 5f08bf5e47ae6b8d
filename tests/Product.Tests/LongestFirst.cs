using Xunit.Abstractions;

// Many tests spend part of their time waiting for a timer, a database or a browser.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
[assembly: TestCollectionOrderer("Rep.Tests.LongestFirst", "Rep.Product.Tests")]

namespace Rep.Tests;

/// <summary>Starts the long classes first, so that the run does not end with one of them alone.</summary>
public class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(Storage.A_book_under_faults),
        nameof(The_demo),
        nameof(TakingOver.A_book_that_has_moved),
        nameof(The_worked_examples),
        nameof(GoingLive.A_real_book),
        nameof(Billing.An_import),
        nameof(Access.Signing_in),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(collection => Array.Exists(Longest, collection.DisplayName.Contains));
}
