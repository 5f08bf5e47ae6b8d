using Rep.Domain.Customers;

namespace Rep.Storage.Access;

public sealed record SitePerson(string Subject, string Name, string? Email, Language Language = Language.English);
