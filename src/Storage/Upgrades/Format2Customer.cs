using System.Text.Json.Nodes;
using Rep.Domain.Customers;

namespace Rep.Storage;

/// <summary>Reads a customer of format 1 or 2, which kept the fields of its parts side by side.</summary>
internal static class Format2Customer
{
    private static readonly (string Old, string? Part, string New)[] MovedFields =
    [
        ("debts", "receivables", "debts"),
        ("credits", "receivables", "credits"),
        ("inFlight", "receivables", "inFlight"),
        ("writtenOff", "receivables", "writtenOff"),
        ("deposit", "deposit", "held"),
        ("depositSince", "deposit", "since"),
        ("depositAsked", "deposit", "asked"),
        ("depositBroughtForward", "deposit", "broughtForward"),
        ("depositInterestPaid", "deposit", "interestPaid"),
        ("habit", null, "history"),
        ("lastStep", null, "lastStepOn"),
        ("loose", null, "standaloneCharges"),
        ("penalties", null, "lateFees"),
        ("restoring", null, "reconnects"),
        ("reversed", null, "reversedPeriods"),
        ("unapproved", null, "unapprovedAdjustments"),
        ("undated", null, "undatedBalance"),
    ];

    public static StoredState<Customer> Read(StateRow row)
    {
        var stored = JsonNode.Parse(row.State.Utf8)!;
        var customer = stored["state"]!.AsObject();
        foreach (var (old, part, name) in MovedFields)
        {
            if (!customer.Remove(old, out var value))
                continue;

            var home = part is null ? customer : customer[part] ??= new JsonObject();
            home[name] = value;
        }

        return StoredJson.Read<StoredState<Customer>>(stored.ToJsonString());
    }
}
