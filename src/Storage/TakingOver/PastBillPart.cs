namespace Rep.Storage.TakingOver;

public sealed record PastBillPart(
    string Agent,
    string Id,
    string Account,
    LocalDate Date,
    decimal Quantity,
    Money Total,
    LocalDate? Cancelled,
    Money PaidBefore,
    Money? Unpaid,
    Money Lost,
    LocalDate LastPaid
);
