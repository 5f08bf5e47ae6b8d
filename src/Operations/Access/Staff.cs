using System.Security.Cryptography;
using Microsoft.AspNetCore.Identity;

namespace Rep.Operations.Access;

[Table("memberships", Write.InsertIfNew, Keys = 2)]
internal sealed record Membership(string UserId, string GroupName) : Row;

public sealed record AccessSettings : Domain.Catalogue.Settings
{
    /// <summary>Whether staff can do nothing until they have set up an authenticator app.</summary>
    public bool RequireSecondFactor { get; init; }

    /// <summary>From one address, to the customers' and agents' sites and the staff sign-in.</summary>
    public int SiteRequestsPerMinute { get; init; } = 600;
}

/// <summary>Users and their groups.</summary>
public sealed class Staff(Database database, CatalogueStore catalogues, Auditor auditor)
{
    public const int MinPasswordLength = 12;
    private const int MaxPasswordLength = 200;
    private const int MaxNameLength = 100;

    public static string NewPassword() =>
        string.Join(
            '-',
            Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 5))
        );

    public static Task<User?> Find(Reader reader, string name) => reader.UserOf(User.IdOf(name));

    public static Task<List<Group>> Groups(Reader reader) => reader.StaffGroups();

    public static Task<List<Group>> GroupsOf(Reader reader, string name) => reader.GroupsOfUser(User.IdOf(name));

    /// <summary>
    /// A user with the permissions that they have now.
    /// Null if they are unknown or disabled, or if a session's stamp is stale.
    /// </summary>
    public static async Task<Actor?> ActorOf(Reader reader, string name, string? stamp = null)
    {
        if (await Find(reader, name) is not { Disabled: false } user || (stamp ?? user.Stamp) != user.Stamp)
            return null;
        var groups = await GroupsOf(reader, name);
        return new Actor(user.Name, groups.SelectMany(group => group.Granted).ToHashSet())
        {
            AdjustmentLimit = groups.Max(group => group.AdjustmentLimit),
        };
    }

    public Task Add(Actor actor, string name, string password, params IReadOnlyList<string> groups)
    {
        actor.Need(Permission.Administer);
        name = name.Trim();
        if (
            name.Length is 0 or > MaxNameLength
            || !name.All(c => char.IsLetterOrDigit(c) || "@.-_+'".Contains(c))
            || User.IdOf(name) == User.IdOf(Actor.Scheduler.Name)
        )
            throw new Refusal(
                $"Name: use up to {MaxNameLength} letters, digits and @ . - _ + ', with no spaces. '{Actor.Scheduler.Name}' is taken."
            );
        var user = new User(User.IdOf(name), name, Hash(password), UniqueId.New());
        return auditor.Change(
            actor,
            Permission.Administer,
            "AddUser",
            $"user/{name}",
            string.Join(", ", groups),
            async transaction =>
            {
                if (await Find(transaction, name) is { } taken)
                    throw new Refusal($"Name: there is already a user {taken.Name}.");
                await transaction.Write(user);
                await Join(transaction, name, groups);
            }
        );
    }

    public Task Edit(
        Actor actor,
        string name,
        IReadOnlyList<string> groups,
        bool disabled,
        string? providerSubject = null
    )
    {
        actor.Need(Permission.Administer);
        return database.Transact(async transaction =>
        {
            var user = await Existing(transaction, name);
            if (await transaction.OtherUserSignedOnAs(providerSubject, user.Id) is { } other)
                throw new Refusal($"Single sign-on subject: it already belongs to {other}.");
            var before = StoredJson.Write(
                new
                {
                    Groups = (await GroupsOf(transaction, name)).Select(g => g.Name).ToArray(),
                    user.Disabled,
                    user.ProviderSubject,
                }
            );
            await transaction.ClearMemberships(user.Id);
            await Join(transaction, name, groups);
            await transaction.ChangeUser(disabled, providerSubject, disabled ? UniqueId.New() : user.Stamp, user.Id);
            if (user.Name == actor.Name && (await ActorOf(transaction, name))?.May(Permission.Administer) != true)
                throw new Refusal("You would lock yourself out. Ask another administrator to make this change.");
            await transaction.Write(
                auditor.Entry(actor, "EditUser", $"user/{user.Name}", null) with
                {
                    Before = before,
                    After = StoredJson.Write(
                        new
                        {
                            groups,
                            disabled,
                            providerSubject,
                        }
                    ),
                }
            );
        });
    }

    /// <summary>Gives a new password, lifts a lockout, forgets the authenticator and ends every session.</summary>
    public Task Reset(Actor actor, string name, string password)
    {
        actor.Need(Permission.Administer);
        var hash = Hash(password);
        return auditor.Change(actor, Permission.Administer, "ResetUser", $"user/{name}", null, async transaction =>
            await transaction.ResetUser(hash, UniqueId.New(), (await Existing(transaction, name)).Id)
        );
    }

    /// <summary>For a user who has proved the old password. It ends every session of theirs.</summary>
    public Task ChangeOwnPassword(User user, string password) => Own(user, "ChangePassword", async transaction =>
        {
            await transaction.SetPassword(user.Id, Hash(password));
            await transaction.RestampUser(UniqueId.New(), user.Id);
        });

    /// <summary>For a user who has proved their password, and to switch it on a code too.</summary>
    public Task SetOwnTwoFactor(User user, bool on) =>
        Own(user, on ? "StartTwoFactor" : "StopTwoFactor", async transaction =>
        {
            await transaction.SetTwoFactor(user.Id, on);
            await transaction.SetRecoveryCodes(user.Id, null);
        });

    /// <summary>Ends every session of a user, so that a copy of the cookie opens nothing.</summary>
    public Task SignOut(string name) => database.RestampUser(UniqueId.New(), User.IdOf(name));

    public async Task<bool> LacksSecondFactor(string name) =>
        (await catalogues.Current()).Settings<AccessSettings>().RequireSecondFactor
        && await Find(database, name) is not { TwoFactor: true };

    public Task SaveGroup(Actor actor, Group group)
    {
        actor.Need(Permission.Administer);
        if (group.AdjustmentLimit < Money.Zero)
            throw new Refusal("Adjustment limit: it cannot be negative.");
        return database.Transact(async transaction =>
        {
            var before = (await Groups(transaction)).Find(g => g.Name == group.Name);
            await transaction.Write(
                group,
                auditor.Entry(actor, "SaveGroup", $"group/{group.Name}", null) with
                {
                    Before = before is null ? null : StoredJson.Write(before),
                    After = StoredJson.Write(group),
                }
            );
            if (await ActorOf(transaction, actor.Name) is { } after && !after.May(Permission.Administer))
                throw new Refusal("You would lock yourself out. Ask another administrator to make this change.");
        });
    }

    private static string Hash(string password) =>
        password.Length is < MinPasswordLength or > MaxPasswordLength
            ? throw new Refusal($"Password: it needs from {MinPasswordLength} to {MaxPasswordLength} characters.")
            : new PasswordHasher<User>().HashPassword(null!, password);

    private Task Own(User user, string action, Func<Transaction, Task> change) =>
        database.Transact(async transaction =>
        {
            await change(transaction);
            await transaction.Write(
                auditor.Entry(new Actor(user.Name, new HashSet<Permission>()), action, $"user/{user.Name}", null)
            );
        });

    private static async Task<User> Existing(Reader reader, string name) =>
        await Find(reader, name) ?? throw new Refusal($"There is no user {name}.");

    /// <summary>The user to whom some work is given, as they spell their name.</summary>
    internal static async Task<string> OwnerNamed(Database database, string typed) =>
        (await ActorOf(database, typed))?.Name ?? throw new Refusal($"Owner: there is no user {typed}.");

    private static async Task Join(Transaction transaction, string name, IEnumerable<string> groups)
    {
        var known = await Groups(transaction);
        await transaction.Write(
            groups.Select(group => new Membership(
                User.IdOf(name),
                known.Find(g => Words.Letters(g.Name) == Words.Letters(group))?.Name
                    ?? throw new Refusal(
                        $"There is no group '{group}'. The groups are {string.Join(", ", known.Select(g => g.Name))}."
                    )
            ))
        );
    }
}
