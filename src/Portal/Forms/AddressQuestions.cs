using Rep.Domain.Customers;
using Rep.Operations.Customers;

namespace Rep.Portal.Forms;

/// <summary>The four fields of a postal address.</summary>
internal static class AddressQuestions
{
    public static Question[] For(Address? address, string street, string? hint = null) =>
        [
            new(street, address?.Street) { Name = "street", Hint = hint },
            new("City", address?.City),
            new("State", address?.State),
            new("ZIP code", address?.Zip) { Name = "zip" },
        ];

    /// <summary>
    /// Null if all four are empty. One that nobody touched is kept as it is, even if it came incomplete.
    /// </summary>
    public static Address? Address(this Form form, string street, Address? stored = null)
    {
        string[] labels = [street, "City", "State", "ZIP code"];
        if (stored is not null && !labels.Any(label => form[label].IsChanged))
            return stored;
        return PostalAddress.IfAny(
            form.Optional(street),
            form.Optional("City"),
            form.Optional("State"),
            form.Optional("ZIP code")
        );
    }
}
