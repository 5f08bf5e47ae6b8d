using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.TakingOver;

namespace Rep.Operations.Customers;

/// <summary>One row of an accounts file.</summary>
public sealed record AccountRow(EsiId EsiId, OpenAccount Opening, ServiceLoaded Service)
{
    private const int MaxNameLength = 200;

    public static TableKind Kind { get; } =
        new(
            "accounts",
            [
                "account|account number|account no|account id",
                "name|customer name|customer",
                "esiid|utility account|utility account number",
                "tdsp|tdsp duns|duns|utility duns",
                "start|start date",
                "product|product code|plan",
            ],
            [
                "end|end date",
                "class",
                "taxArea",
                "street|address",
                "city",
                "state",
                "zip|zip code|postal code",
                "county",
                "email",
                "phone",
                "language",
                "balance",
                "deposit",
                "dunningLevel",
                "agent",
                "loadProfile",
                "loadZone",
                "lossCode",
                "market",
                "commodity",
                "billModel",
                "rateCode",
                "billDelivery",
                "oneBill",
                "dueDays|net days",
                "taxExemptions",
                "contractStart",
                "status|account status|service status",
                "billedThrough|billed thru|billed to",
                "mailingStreet|mailing address",
                "mailingCity",
                "mailingState",
                "mailingZip",
                "paperless",
                "membership|membership number|member number",
                "switchHold",
                "endReason",
                "writtenOff",
                "savings",
                "masterMetered",
            ]
        )
        {
            Common = "status",
        };

    public static AccountRow Read(TableRow row, Catalog catalogue)
    {
        var account = row.Id("account");
        var start = row.Date("start");
        var end = row.OptionalDate("end");
        if (account.Length > Customer.MaxAccountLength)
            throw row.Fault("account", $"An account has at most {Customer.MaxAccountLength} characters.");
        if (end <= start)
            throw row.Fault("end", "A service must end after it starts.");

        var customerClass = row.OptionalWord<CustomerClass>("class");
        var market = row.Optional("market", UtilityCells.Market) ?? RetailMarket.Texas;
        var signed = row.OptionalDate("contractStart") ?? start;
        var product = catalogue.Product(row.Text("product"), signed)
            ?? throw row.Fault("product", $"There is no product {row.Text("product")}. Add it in a set-up file first.");
        var premise = new Premise(row.Value("tdsp", Duns))
        {
            Market = market,
            UtilityAccount = UtilityCells.AccountOf(row, market),
            Address = new Address(
                row.Given("street"),
                row.Given("city"),
                row.Given("state")?.ToUpperInvariant(),
                row.Given("zip"),
                row.Given("county")
            ),
            LoadProfile = row.Given("loadProfile")?.ToUpperInvariant(),
            LoadZone = row.Given("loadZone")?.ToUpperInvariant(),
            LossCode = row.Given("lossCode")?.ToUpperInvariant(),
            Membership = row.OptionalId("membership"),
        };
        if (Offering.ReasonToRefuse(product, customerClass ?? CustomerClass.Residential, premise) is { } barred)
            throw row.Fault("product", barred);
        var area = row.Given("taxArea") is { } given ? catalogue.TaxesOf(given).FirstOrDefault()?.Area ?? given : null;
        var terms = new Terms(new Contract(product.Code, signed, signed), area)
        {
            Class = customerClass,
            TaxExemptions = Exemptions(row, area, catalogue),
        };
        return new(
            row.Point("esiid"),
            OpeningOf(row, customerClass),
            new ServiceLoaded(new AccountNumber(account), start, end, premise, terms)
            {
                ClassIfNew = CustomerClass.Residential,
                Carried = CarriedColumns.Service(row, end),
            }
        );
    }

    /// <summary>
    /// The row under the key of its point. What it leaves out of a known utility account stays as it was.
    /// </summary>
    public AccountRow Placed(Market.UtilityAccounts points, TableRow row)
    {
        var key = points.KeyFor(EsiId, Service.Premise);
        if (Service.Premise.UtilityAccount is not { } account)
            return points.At(key) is { } other
                ? throw row.Fault("esiid", $"{key} is an account at the utility {other.Utility}. Give its market.")
                : this;
        var known = points.At(key)!;
        account = account with
        {
            BillModel = row.IsEmpty("billModel") ? known.BillModel : account.BillModel,
            RateCode = account.RateCode ?? known.RateCode,
        };
        return this with
        {
            EsiId = key,
            Service = Service with { Premise = Service.Premise with { UtilityAccount = account } },
        };
    }

    /// <summary>
    /// Nine or thirteen characters. A spreadsheet drops the zeros that several wires companies' numbers start with.
    /// </summary>
    public static string Duns(string text) =>
        PlainText.Id(text).Replace("-", "").ToUpperInvariant() switch
        {
            { Length: >= 7 and <= 13 } duns
                when duns.Take(9).All(char.IsAsciiDigit) && duns.All(char.IsAsciiLetterOrDigit) => duns.PadLeft(
                duns.Length <= 9 ? 9 : 13,
                '0'
            ),
            _ => throw new FormatException($"'{text}' is not a DUNS number, which has 9 or 13 digits."),
        };

    private static ImmutableArray<string> Exemptions(TableRow row, string? area, Catalog catalogue)
    {
        try
        {
            var typed = row.Given("taxExemptions")?.Split([' ', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries)
                ?? [];
            return typed.Length == 0 ? [] : catalogue.CheckedExemptions(area, typed);
        }
        catch (Refusal refusal)
        {
            throw row.Fault("taxExemptions", refusal.Message);
        }
    }

    private static OpenAccount OpeningOf(TableRow row, CustomerClass? customerClass)
    {
        var name = row.Text("name");
        var email = row.Given("email");
        if (name.Length > MaxNameLength)
            throw row.Fault("name", $"A name has at most {MaxNameLength} characters.");
        var contact = new Contact(name)
        {
            Email = email,
            Phone = row.Given("phone"),
            Language = Wording.For(row.Given("language") ?? "en").Spanish ? Language.Spanish : Language.English,
            Delivery = email is null
                ? DeliveryChannel.Print
                : row.OptionalWord<DeliveryChannel>("billDelivery")
                    ?? (row.OptionalYesNo("paperless") == true ? DeliveryChannel.Email : DeliveryChannel.Print),
            Mailing = CarriedColumns.Mailing(row),
        };
        return new OpenAccount(contact, customerClass)
        {
            Balance = CarriedColumns.Balance(row) ?? Money.Zero,
            WrittenOff = CarriedColumns.WrittenOff(row),
            Savings = row.OptionalAmount("savings"),
            Deposit = (row.KnownAmount("deposit") ?? Money.Zero) is { Cents: >= 0 } deposit
                ? deposit
                : throw row.Fault("deposit", "A deposit cannot be below zero."),
            DunningLevel =
                row.OptionalWholeNumber("dunningLevel") is var level && level is null or (>= 1 and <= 4)
                    ? level
                    : throw row.Fault("dunningLevel", "A dunning level is 1, 2, 3 or 4."),
            Agent = row.IsEmpty("agent") ? null : row.Id("agent"),
            OneBill = row.OptionalYesNo("oneBill"),
            DueDays = SetNetTerms.ReasonToRefuse(row.OptionalWholeNumber("dueDays"), customerClass ?? default)
                is { } reason
                ? throw row.Fault("dueDays", reason)
                : row.OptionalWholeNumber("dueDays"),
        };
    }
}
