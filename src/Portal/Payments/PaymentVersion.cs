using Rep.Domain.Payments;
using Rep.Domain.Turns;

namespace Rep.Portal.Payments;

internal static class PaymentVersion
{
    /// <summary>A list shows where a payment lies and how it stands. Whatever is done to it rests on both.</summary>
    public static ShownVersion Of(string id, AccountNumber? account, PaymentStatus status) =>
        ShownVersion.Of(id, new Payment(id) { Account = account, Status = status }) with
        {
            Only = ["account", "status"],
        };
}
