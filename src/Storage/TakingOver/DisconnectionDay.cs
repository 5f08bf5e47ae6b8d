namespace Rep.Storage.TakingOver;

public sealed record DisconnectionDay(string Account, LocalDate Date);
