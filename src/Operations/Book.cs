using Microsoft.Extensions.DependencyInjection;
using Rep.Domain.Catalogue;

namespace Rep.Operations;

/// <summary>
/// An open book, from which a command or a host takes the operations that it needs. No operation or page is given this:
/// each names its own needs in its constructor.
/// </summary>
public sealed class Book(Database database, string folder, IClock clock, ICluster cluster)
{
    private readonly IServiceProvider services = BookServices.Of(database, new DataFolder(folder), clock, cluster);

    public Database Database => database;

    public string Folder => folder;

    public GrainClient Grains => Get<GrainClient>();

    public Instant Now => clock.GetCurrentInstant();

    public T Get<T>()
        where T : notnull => services.GetRequiredService<T>();

    /// <summary>Lets a host's own classes ask for the book's.</summary>
    public IServiceCollection AddTo(IServiceCollection host)
    {
        host.AddSingleton(database).AddSingleton(Get<DataFolder>()).AddSingleton(clock).AddSingleton(cluster);
        foreach (var operation in BookServices.Operations)
            host.AddSingleton(operation, _ => services.GetRequiredService(operation));
        return host;
    }

    public Task<Catalog> Catalogue() => Get<CatalogueStore>().Current();

    public Task<LocalDate> Today() => Get<BookClock>().Today();

    /// <inheritdoc cref="Outbox.Settle"/>
    public Task Settle(CancellationToken cancel = default) => Get<Outbox>().Settle(cancel);
}
