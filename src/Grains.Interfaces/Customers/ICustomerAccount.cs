using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Grains.Interfaces.Customers;

/// <summary>Who the customer is.</summary>
public interface ICustomerAccount : IGrainWithStringKey
{
    /// <summary>The account as it stands once every waiting message is applied. Null if there is none.</summary>
    Task<Customer?> Account();

    Task<ChangeResult> EditContact(ChangeRequest request, Contact contact, bool oneBill);

    Task<ChangeResult> DecideCredit(ChangeRequest request, CreditDecision credit);

    /// <summary>Bills from tomorrow earn for this agent, or for none.</summary>
    Task<ChangeResult> AssignAgent(ChangeRequest request, string? agent);

    Task<ChangeResult> ConsentToTexts(ChangeRequest request, string phone, string evidence);

    Task<ChangeResult> StopTexts(ChangeRequest request);
}
