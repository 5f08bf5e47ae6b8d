using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Storage.Customers;

[Table("sign_ups", Write.InsertIfNew)]
public sealed record SignUpRow(
    string Request,
    AccountNumber Account,
    bool Opens,
    string? Client,
    Instant At,
    EsiId Esiid,
    string Product,
    Consent Consent,
    CreditDecision? Credit
) : Row
{
    public string Reference => Order.ReferenceFor(Request);
}

/// <param name="Evidence">Where the proof is: a recording, a signed form, the address of a browser.</param>
public sealed record Consent(ConsentMethod Method, string Evidence);

public enum ConsentMethod
{
    Web,
    Phone,
    Written,
}
