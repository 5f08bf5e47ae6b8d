using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>
/// Finds the service points of some account numbers.
/// A point's key is its first number, with a suffix where another point already has that.
/// </summary>
public sealed class UtilityAccounts
{
    private readonly Dictionary<string, List<UtilityAccountRow>> byDigits = [];
    private readonly Dictionary<EsiId, UtilityAccountRow> byPoint = [];
    private readonly HashSet<string> taken = [];

    public IEnumerable<string> Points => byPoint.Keys.Select(key => key.Text);

    /// <param name="names">Account numbers, or the keys of points.</param>
    public static async Task<UtilityAccounts> Load(Reader reader, IEnumerable<string> names)
    {
        var accounts = new UtilityAccounts();
        if (!await reader.HasUtilityAccounts())
            return accounts;
        var asked = names.Where(name => name != "").ToHashSet();
        (
            await reader.UtilityAccountsLike(
                asked.Select(UtilityAccount.DigitsOf),
                asked.Select(name => name.ToUpperInvariant())
            )
        ).ForEach(accounts.Add);
        return accounts;
    }

    /// <summary>As <see cref="Load"/>, for premises that may need new keys.</summary>
    public static async Task<UtilityAccounts> ToPlace(
        Reader reader,
        IReadOnlyList<(EsiId Named, Premise Premise)> places
    )
    {
        var accounts = await Load(reader, places.Select(place => place.Named.Text));
        if (
            places.Where(place => place.Premise.UtilityAccount is not null).Select(place => place.Named.Text).ToList()
            is [_, ..] numbers
        )
            accounts.taken.UnionWith(await reader.KnownPointKeys(numbers));
        return accounts;
    }

    public void Add(UtilityAccountRow row)
    {
        (byDigits.TryGetValue(row.Digits, out var same) ? same : byDigits[row.Digits] = []).Add(row);
        if (!row.Former || !byPoint.ContainsKey(row.Esiid))
            byPoint[row.Esiid] = row;
    }

    public UtilityAccountRow? At(EsiId? point) => point is { } key ? byPoint.GetValueOrDefault(key) : null;

    /// <summary>One row for each commodity that the account has.</summary>
    public List<UtilityAccountRow> Numbered(string utility, string? number) =>
        Like(number)
            .FindAll(row =>
                row.Utility == UtilityAccount.UtilityOf(utility) && Words.Letters(row.Number) == Words.Letters(number!)
            );

    /// <summary>The point that a person means, by its key or by a number that may have lost its zeros.</summary>
    public UtilityAccountRow? Meant(string name, string? utility, Commodity? commodity)
    {
        bool Fits(UtilityAccountRow row) =>
            (utility is null || row.Utility == UtilityAccount.UtilityOf(utility))
            && row.Commodity == (commodity ?? row.Commodity);
        var like = Like(name).FindAll(Fits);
        var found = like.FindAll(row => Words.Letters(row.Number) == Words.Letters(name)) is [_, ..] exact
            ? exact
            : like;
        return found.DistinctBy(row => row.Esiid).ToArray() switch
        {
            [] => At(EsiId.From(name)) is { } keyed && Fits(keyed) ? keyed : null,
            [var only] => At(only.Esiid),
            var several => throw new Refusal(
                $"{name} may be {string.Join(" or ", several.Select(row => $"the {row.Commodity.Word()} account {row.Number} at {row.Utility}"))}. Give its commodity and utility."
            ),
        };
    }

    /// <summary>The key of a premise's point, which is chosen now if it has none.</summary>
    public EsiId KeyFor(EsiId named, Premise premise)
    {
        if (premise.UtilityAccount is not { } account)
            return named;
        if (Numbered(premise.Tdsp, account.Number).Find(row => row.Commodity == account.Commodity) is { } known)
            return known.Esiid;

        var commodity = account.Commodity == Commodity.Gas ? "GAS" : "EL";
        var key = new[]
        {
            named.Text,
            $"{named}-{commodity}",
            $"{named}-{UtilityAccount.UtilityOf(premise.Tdsp)}-{commodity}",
            WorkItem.Digest($"{premise.Tdsp}/{named}/{commodity}"),
        }
            .Select(EsiId.From)
            .OfType<EsiId>()
            .First(each => !byPoint.ContainsKey(each) && !taken.Contains(each.Text));
        Add(account.Rows(key, premise.Tdsp, null).First());
        return key;
    }

    private List<UtilityAccountRow> Like(string? number) =>
        number is null ? [] : byDigits.GetValueOrDefault(UtilityAccount.DigitsOf(number)) ?? [];
}
