namespace Rep.Storage.Access;

public enum Role
{
    Customer,
    Agent,
}

/// <summary>A customer's or an agent's sign-in.</summary>
/// <param name="Subject">The account or the agent's id.</param>
/// <param name="Stamp">Changes with the password and at sign-out, which ends every session.</param>
public sealed record Login(Role Role, string Subject, string Password, string Stamp);
