using System.Collections.Immutable;
using Rep.Domain.Care;
using Rep.Domain.Collections;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    public ImmutableArray<AllowedPerson> AllowedPeople { get; init; } = [];

    public UsageNews? UsageNews { get; init; }

    public LowIncome? LowIncome { get; init; }

    public bool HasDied => Protections.Any(protection => protection.Kind == ProtectionKind.Death);
}
