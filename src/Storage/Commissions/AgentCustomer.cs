namespace Rep.Storage.Commissions;

/// <summary>What an agent may know of a customer: never their money.</summary>
internal sealed record AgentCustomer(string Account, string Name, string Status, LocalDate? Start);
