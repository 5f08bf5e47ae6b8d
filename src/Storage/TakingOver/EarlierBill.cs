namespace Rep.Storage.TakingOver;

public sealed record EarlierBill(string Id, LocalDate Date, Money Total, bool Cancelled, bool HasPdf);
