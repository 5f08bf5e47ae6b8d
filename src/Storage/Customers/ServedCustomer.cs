using Rep.Domain.Customers;

namespace Rep.Storage.Customers;

internal sealed record ServedCustomer(
    string Esiid,
    string Account,
    string Name,
    CustomerClass Class,
    string? Phone,
    string? Email,
    string? Street,
    string? City,
    string? Zip,
    string? State
);
