using Rep.Domain.Access;

namespace Rep.Storage.Access;

/// <param name="AdjustmentLimit">
/// The most that a member adjusts without approval, where that differs from the book's setting.
/// </param>
[Table("staff_groups", Write.Upsert)]
public sealed record Group(string Name, ImmutableArray<Permission> Permissions, Money? AdjustmentLimit = null) : Row
{
    public const string Administrators = "administrators";

    public IEnumerable<Permission> Granted => Name == Administrators ? Enum.GetValues<Permission>() : Permissions;
}
