namespace Rep.Storage.TakingOver;

internal sealed record DisconnectionDay(string Account, LocalDate Date);
