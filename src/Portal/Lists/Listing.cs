using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Rep.Domain.Catalogue;
using Rep.Formats.Tables;
using Rep.Portal.Admin;
using Rep.Portal.Billing;
using Rep.Portal.Care;
using Rep.Portal.Catalogue;
using Rep.Portal.Collections;
using Rep.Portal.Commercial;
using Rep.Portal.Commissions;
using Rep.Portal.Customers;
using Rep.Portal.Market;
using Rep.Portal.Payments;
using Rep.Portal.Reconciliation;
using Rep.Portal.TakingOver;
using Rep.Portal.Wholesale;
using Rep.Portal.Work;

namespace Rep.Portal.Lists;

/// <summary>A list that the database pages, sorts and filters.</summary>
internal abstract class Listing(ListedRows rows)
{
    public static readonly IReadOnlyList<Listing> All =
    [
        new AlertList(),
        new AuditLog(),
        new GroupList(),
        new JobRuns(),
        new PartnerLinks(),
        new UserList(),
        new BillList(),
        new ReadList(),
        new ReceivableList(),
        new ChargeCodeList(),
        new ProductList(),
        new TariffList(),
        new TaxList(),
        new AccountsInTreatment(),
        new GuardResults(),
        new QueuedCalls(),
        new WrittenOffDebts(),
        new OfferList(),
        new OfferMeters(),
        new AgentsList(),
        new CommissionsList(),
        new PayoutsList(),
        new SalesList(),
        new CustomerList(),
        new MarketMessages(),
        new OrderList(),
        new ReceivedFiles(),
        new RefusalList(),
        new SentFiles(),
        new TransitionList(),
        new BalanceAdjustments(),
        new NachaFiles(),
        new OwedInvoices(),
        new PaidRefunds(),
        new ReceivedPayments(),
        new SentRemittances(),
        new ExclusionList(),
        new OrderDifferenceList(),
        new VarianceList(),
        new DifferenceList(),
        new WithheldList(),
        new PurchaseList(),
        new BulkChangeList(),
        new BulkRowList(),
        new CaseList(),
        new RuleList(),
        new WorkByCause(),
        new WorkItems(),
    ];

    /// <summary>The name of its exported file.</summary>
    public string Name => JsonNamingPolicy.KebabCaseLower.ConvertName(GetType().Name);

    public virtual Permission Needs => Permission.View;

    /// <summary>What to say, and what to do next, when it has no rows.</summary>
    public virtual string Empty => "Nothing here yet.";

    public IEnumerable<Filter> Filters => rows.Filters;

    private protected ListedRows Rows => rows;

    /// <summary>What a filter offers, spelled as its column is. Null for a filter that is typed.</summary>
    public virtual IReadOnlyList<(string Value, string Label)>? ChoicesOf(Filter filter, Catalog catalogue) =>
        filter.Name is "tdsp" or "partner"
            ? [.. Parties.Of(catalogue)]
            : filter.Choices?.Select(choice => (choice, Spell(filter.Name, choice))).ToList();

    /// <summary>The query in an address. Each list on a page has its own prefix.</summary>
    public static ListQuery QueryIn(string address, LocalDate today, string prefix = "")
    {
        var own = QueryHelpers
            .ParseQuery(address)
            .Where(pair =>
                pair.Key.StartsWith(prefix, StringComparison.Ordinal) && !string.IsNullOrWhiteSpace(pair.Value[0])
            );
        return new(own.ToImmutableDictionary(pair => pair.Key[prefix.Length..], pair => pair.Value[0]!.Trim()), today);
    }

    /// <summary>The query with its typed dates and amounts read, as any form reads them.</summary>
    public ListQuery Understood(ListQuery typed)
    {
        var values = typed.Values;
        foreach (
            var filter in Filters.Where(filter => filter.Takes != FilterValue.Text && typed[filter.Name] is not null)
        )
        {
            var label = filter.Label?.TrimEnd('$', ' ') ?? Show.Title(filter.Name);
            var form = new Form(new Question(label, typed[filter.Name]));
            values = values.SetItem(
                filter.Name,
                filter.Takes == FilterValue.Date ? form.Date(label).Iso() : form.Money(label).Plain()
            );
        }

        return typed with
        {
            Values = values,
        };
    }

    public abstract Task Write(Reader reader, ListQuery query, TableFormat format, Stream output);

    protected virtual string Spell(string filter, string choice) => Show.Title(choice);
}

/// <typeparam name="T">Its row, read by the names of the query's columns. Each list has a row type of its
/// own.</typeparam>
internal abstract class Listing<T>(ListedRows rows) : Listing(rows)
{
    public static Listing<T> Only => All.OfType<Listing<T>>().Single();

    public abstract IEnumerable<ListColumn<T>> Columns { get; }

    /// <summary>
    /// A page, and the first row of the next if there is one. Nothing is counted, since a count reads every row.
    /// </summary>
    public Task<List<T>> Page(Reader reader, Actor actor, ListQuery query, int size)
    {
        actor.Need(Needs);
        return Rows.Page<T>(reader, Understood(query), SortOf(query), size);
    }

    public override Task Write(Reader reader, ListQuery query, TableFormat format, Stream output)
    {
        var columns = Columns.ToArray();
        var rows = Rows.All<T>(reader, Understood(query), SortOf(query)).ToBlockingEnumerable();
        var cells = rows.Select(row => Array.ConvertAll(columns, column => Cell(column.Value(row))));
        return Task.Run(() => TableWriter.Write(output, format, [.. columns.Select(column => column.Title)], cells));
    }

    /// <param name="tag">Shows a status as a coloured word.</param>
    protected static ListColumn<T> Column<TValue>(
        string title,
        Func<T, TValue> value,
        string? sort = null,
        Func<T, string?>? link = null,
        bool tag = false
    ) => new(title, row => value(row), Show.IsNumber(typeof(TValue)), sort, link, tag);

    private static object? Cell(object? value) =>
        value switch
        {
            Money money => money.Dollars,
            null or string or bool or int or long or decimal or LocalDate or Instant => value,
            _ => Show.Value(value),
        };

    private SortBy? SortOf(ListQuery query)
    {
        var asked = query["sort"] ?? "";
        var column = Columns.Select(each => each.Sort).FirstOrDefault(name => name == asked.TrimStart('-'));
        return column is null ? null : new SortBy(column, IsDescending: asked.StartsWith('-'));
    }
}
