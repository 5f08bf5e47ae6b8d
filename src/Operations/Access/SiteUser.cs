using Rep.Storage.Access;

namespace Rep.Operations.Access;

/// <summary>A customer or an agent, as Identity knows them. They have no password until they choose one.</summary>
/// <param name="stored">Their sign-in as it was read.</param>
public sealed class SiteUser(Role role, string subject, Login? stored = null)
{
    public Role Role => role;

    /// <summary>The account, or the agent's id.</summary>
    public string Subject => subject;

    public AccountNumber Account =>
        role == Role.Customer ? new(subject) : throw new InvalidOperationException("An agent is not a customer.");

    public Login? Stored => stored;

    public string Id => $"{role.Word()}/{subject}";

    public string? PasswordHash { get; set; } = stored?.Password;

    public string Stamp { get; set; } = stored?.Stamp ?? "no password yet";

    /// <summary>A customer may act on their own account, which the site sees to. An agent may only look.</summary>
    public Actor Actor => new($"{subject} ({role.Word()})", role == Role.Customer ? OfCustomers : [Permission.View]);

    private static HashSet<Permission> OfCustomers =>
        [
            Permission.View,
            Permission.EditCustomers,
            Permission.PlaceOrders,
            Permission.TakePayments,
            Permission.ManageCollections,
        ];
}
