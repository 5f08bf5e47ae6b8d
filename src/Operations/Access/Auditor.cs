namespace Rep.Operations.Access;

/// <summary>The audit log of all that does not go through a grain. A grain writes its own entries.</summary>
public sealed class Auditor(Database database, IClock clock)
{
    /// <param name="subject">What was touched or viewed, such as <c>customer/1001</c>.</param>
    public AuditEntry Entry(Actor actor, string action, string subject, string? detail) =>
        new(UniqueId.New(), clock.GetCurrentInstant(), actor.Name, action, subject, detail);

    /// <summary>Changes plain rows, in one commit with the audit entry.</summary>
    public Task Change(
        Actor actor,
        Permission permission,
        string action,
        string subject,
        string? detail,
        Func<Transaction, Task> work
    )
    {
        actor.Need(permission);
        return database.Transact(async transaction =>
        {
            await work(transaction);
            await transaction.Write(Entry(actor, action, subject, detail));
        });
    }
}
