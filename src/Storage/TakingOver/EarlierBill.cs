namespace Rep.Storage.TakingOver;

internal sealed record EarlierBill(string Id, LocalDate Date, Money Total, bool Cancelled, bool HasPdf);
