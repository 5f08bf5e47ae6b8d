using Rep.Domain.Market;

namespace Rep.Portal.Admin;

public partial class PartnersPage
{
    private protected override Permission? Needs => Permission.Administer;

    private Task Change(TradingPartner? partner) =>
        EditEntry<TradingPartner>(
            "Trading partner",
            "partners",
            partner,
            "Fill in one of folder, SFTP, FTPS and EDM, or none for the usual folder."
        );
}
