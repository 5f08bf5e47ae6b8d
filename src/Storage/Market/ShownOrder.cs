using Rep.Domain.Market;

namespace Rep.Storage.Market;

internal sealed record ShownOrder(
    string Reference,
    string Esiid,
    string Account,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Result
);
