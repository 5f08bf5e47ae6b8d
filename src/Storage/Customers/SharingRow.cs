namespace Rep.Storage.Customers;

/// <param name="Evidence">Where the consent can be found, such as a clause of the contract or a recorded call.</param>
[Table("sharing_consents", Write.Upsert, Keys = 2)]
public sealed record SharingRow(
    AccountNumber Account,
    ThirdParty Party,
    string Evidence,
    LocalDate Date,
    string RecordedBy
) : Row;
