using Rep.Domain.Market;

namespace Rep.Storage.Market;

/// <param name="Step">How far it has got.</param>
/// <param name="Gaps">What is missing or wrong in a gained customer's details.</param>
public sealed record TransitionProgress(
    string Esiid,
    TransitionRole Role,
    AccountNumber? Account,
    string Step,
    LocalDate? Date,
    string Gaps
);
