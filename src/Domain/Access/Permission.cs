namespace Rep.Domain.Access;

public enum Permission
{
    View,
    Export,
    Import,
    EditCustomers,
    PlaceOrders,
    ManageMarket,
    SolveWork,
    EditRules,
    Rebill,
    EditCatalogue,
    TakePayments,
    Adjust,
    Approve,
    ManageCollections,
    ManageAgents,
    ManageWholesale,
    CloseMonth,
    RunJobs,
    Administer,
}
