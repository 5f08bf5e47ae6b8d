using Rep.Domain.Market;
using Rep.Domain.TakingOver;

namespace Rep.Storage.TakingOver;

[Table("loaded_services", Write.Upsert, Keys = 2)]
public sealed record LoadedService(
    string Account,
    EsiId Esiid,
    LoadedStatus Status,
    string? Agent,
    UtilityAccount? AtUtility
) : Row;
