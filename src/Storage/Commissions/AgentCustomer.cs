namespace Rep.Storage.Commissions;

/// <summary>What an agent may know of a customer: never their money.</summary>
public sealed record AgentCustomer(AccountNumber Account, string Name, string Status, LocalDate? Start);
