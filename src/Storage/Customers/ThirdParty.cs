namespace Rep.Storage.Customers;

public enum ThirdParty
{
    CollectionAgency,
    Agent,
}
