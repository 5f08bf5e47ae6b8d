using Rep.Domain.Turns;
using Rep.Grains.Interfaces;

namespace Rep.Operations.Access;

/// <summary>The person, program or rule that asks for an operation.</summary>
public sealed record Actor(string Name, IReadOnlySet<Permission> Permissions)
{
    /// <summary>Whoever runs the command line can open the database, so nothing could be kept from them.</summary>
    public static Actor Operator { get; } = WithEveryPermission($"{Environment.UserName} (command line)");

    public static Actor Scheduler { get; } = WithEveryPermission("scheduler");

    /// <summary>The largest adjustment that they may make alone, where it is not the book's setting.</summary>
    public Money? AdjustmentLimit { get; init; }

    public bool LacksSecondFactor { get; init; }

    /// <summary>The record on their screen, against which their requests are checked.</summary>
    public ShownVersion? Saw { get; init; }

    /// <summary>A request to a grain in this actor's name, if they have the permission.</summary>
    /// <param name="id">The same id is done once, however often it is asked. With none, it is a new request.</param>
    public ChangeRequest Request(Permission permission, string? id = null)
    {
        Need(permission);
        return new ChangeRequest(id ?? UniqueId.New(), Name) { Saw = Saw };
    }

    public bool May(Permission permission) => Permissions.Contains(permission);

    public void Need(Permission permission)
    {
        if (LacksSecondFactor)
            throw new NotPermittedException(
                "Signing in here needs an authenticator app. Click your name to set one up."
            );
        if (!May(permission))
            throw new NotPermittedException($"{Name} does not have the permission '{permission.Word()}'.");
    }

    private static Actor WithEveryPermission(string name) => new(name, Enum.GetValues<Permission>().ToHashSet());
}

public sealed class NotPermittedException(string reason) : Exception(reason);
