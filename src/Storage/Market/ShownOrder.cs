using Rep.Domain.Market;

namespace Rep.Storage.Market;

public sealed record ShownOrder(
    string Reference,
    string Esiid,
    AccountNumber Account,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Result
);
