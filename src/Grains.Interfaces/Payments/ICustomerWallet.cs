using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Payments;

/// <summary>The card or bank account that a customer lets us draw on.</summary>
public interface ICustomerWallet : IGrainWithStringKey
{
    /// <summary>Replaces any that is saved. With no word on autopay, that stays as it is.</summary>
    Task<ChangeResult> SavePayMethod(ChangeRequest request, PayMethod method, bool? autopay);

    /// <summary>Autopay stops too. Returns the account as it then stands.</summary>
    Task<Customer> ForgetPayMethod(ChangeRequest request);

    /// <summary>
    /// Records whose the cards are at Stripe, and returns the owner that stands: the first one recorded.
    /// </summary>
    Task<string> KeepCardOwner(ChangeRequest request, string owner);

    Task<ChangeResult> SwitchAutopay(ChangeRequest request, bool isOn);

    /// <summary>Starts a payment. Returns the key of its <see cref="IPaymentGrain"/>, which says how it went.</summary>
    Task<string> PayBySavedMethod(ChangeRequest request, PayBySavedMethod payment);
}
