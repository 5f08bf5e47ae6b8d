using Rep.Domain.Customers;

namespace Rep.Storage.Customers;

public sealed record ServedCustomer(
    string Esiid,
    AccountNumber Account,
    string Name,
    CustomerClass Class,
    string? Phone,
    string? Email,
    string? Street,
    string? City,
    string? Zip,
    string? State
);
