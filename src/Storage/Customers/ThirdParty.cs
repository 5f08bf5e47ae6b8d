namespace Rep.Storage.Customers;

internal enum ThirdParty
{
    CollectionAgency,
    Agent,
}
