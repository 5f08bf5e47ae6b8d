using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Billing;

public class What_the_law_asks
{
    private const string NewPoint = "10443720000000002";
    private static readonly DeliveryTariff Tariff = new("1039940674000", 4, 0.05m);
    private static readonly PayMethod Checking = new(Sources.Bank, "Checking", "token") { Mandate = Mandate.Ppd };

    [
        Theory,
        InlineData("Harris", "TXC201"),
        InlineData("fort bend county", "TXC157"),
        InlineData("De Witt", "TXC123"),
        InlineData("Zavala", "TXC507"),
        InlineData("Kings", "NYC047")
    ]
    public void a_county_is_one_of_its_states(string name, string zone) => Assert.Equal(zone, County.Named(name).Zone);

    [Fact]
    public void a_hold_on_a_misspelt_county_is_refused()
    {
        Assert.Throws<Refusal>(() =>
            WeatherHold.Entered("Haris", Day(7, 1), Day(7, 2), false, new Household().Book.Catalogue)
        );
        Assert.Throws<Refusal>(() => new DisasterHold("Storm", Area.County, "Haris", Day(7, 1), null).Checked());
    }

    [Fact]
    public void a_short_list_of_holidays_adds_to_a_real_books_calendar_and_leaves_the_banks_alone()
    {
        var settings = new CalendarSettings { Holidays = [Day(4, 3)], HolidaysRemoved = [Holiday.MartinLutherKingDay] };
        LocalDate[] days = [Day(1, 19), Day(4, 3), Day(11, 26)];

        Assert.Equal([false, true, true], days.Select(Calendar.Retail(settings).IsHoliday));
        Assert.Equal([true, false, true], days.Select(Calendar.Federal(settings).IsHoliday));
        Assert.Equal([false, true, false], days.Select(Calendar.Retail(settings, inSandbox: true).IsHoliday));
    }

    [Fact]
    public void an_enrolment_sends_its_documents_at_once_and_its_label_once_there_is_a_tariff()
    {
        var home = Switching();
        Assert.Equal("standard-1 standard-1 no label", Documents(home));
        Assert.Single(home.Book.Rows<LabelOwed>());
        Assert.Equal(OrderStatus.Queued, home.Book.State<ServicePoint>(NewPoint).Orders[0].Status);

        home.Until(2, 5);
        home.Book.SetUp([Tariff, new LetterWording(LetterType.TermsOfService, Language.English, "Our terms")]);
        home.Until(2, 9);

        Assert.Matches("^[0-9a-f]{8} standard-1 label$", Documents(home));
        Assert.Equal(
            [null, "Our terms"],
            home.Book.Rows<LetterRow>().Select(row => row.Letter.Facts.Enclosures[0].Wording)
        );
        Assert.All(home.Book.Rows<LetterRow>(), row => Assert.True(row.Letter.Facts.MayRescind));
        Assert.Empty(home.Book.Rows<LabelOwed>());
    }

    [Fact]
    public void a_renewal_and_a_change_of_plan_send_them_and_a_loaded_account_gets_none()
    {
        var home = new Household(more: [Tariff, new Product("OTHER", "Other", [new Energy(0.12m)])]);
        Assert.Empty(home.Letters);

        home.Ask(new ChoosePlan(EsiId.Parse(Point), "PLAN"));
        home.Ask(new ChangeProduct(EsiId.Parse(Point), "OTHER", Day(3, 1)));

        Assert.Equal(["Plan", "Other"], home.Book.Rows<LetterRow>().Select(row => row.Letter.Facts.Label.Product.Name));
    }

    // Posted on Friday the 6th, they arrive on the 9th.
    [Theory, InlineData(12, true), InlineData(13, false)]
    public void the_right_to_rescind_counts_from_their_receipt(int day, bool may)
    {
        var home = Switching(Tariff);
        home.Book.Write(new Posted(home.Book.Rows<DeliveryRow>().Single().Document, Day(2, 6)));
        home.Until(2, day);

        Assert.Equal(
            may ? null : "The switch could be rescinded until 2026-02-12.",
            home.Book.Ask(NewPoint, new Rescind(new("B")))
        );
    }

    [Theory, InlineData(520, true), InlineData(null, false)]
    public void a_deposit_for_a_credit_score_carries_the_adverse_action_notice(int? score, bool carries)
    {
        var home = new Household();

        home.Ask(new DecideCredit(new CreditDecision(score, null, Dollars(150), 1)));

        Assert.Equal(
            carries,
            home.Book.Rows<LetterRow>().Single().Letter.Facts.Enclosures is [{ Type: LetterType.AdverseAction }]
        );
    }

    [Fact]
    public void a_deposit_with_no_date_earns_each_years_own_rate_from_the_start_of_service()
    {
        var rates = System.Text.Json.Nodes.JsonNode.Parse("""[{"year": 2025, "rate": 0.05}]""");
        var home = new Household(more: new Setting("depositInterestRates", rates));
        home.Book.Tell("B", new OpenAccount(new Contact("Lee"), null) { Deposit = Dollars(365) });
        home.Book.Tell(
            NewPoint,
            new ServiceLoaded(
                new("B"),
                new(2025, 12, 2),
                null,
                new Premise("1039940674000"),
                new Terms(new Contract("PLAN", Day(1, 1), Day(1, 1)), null)
            )
        );

        Assert.Null(home.Book.Ask("B", new CreditDepositInterest()));

        // 30 days at 5% and 32 at 4%.
        Assert.Equal(Dollars(-2.78m), home.Book.State<Customer>("B").Balance);
    }

    [Fact]
    public void life_support_protects_at_once_and_goes_on_when_its_form_is_overdue_or_its_renewal_due()
    {
        var home = new Household(new Product("PLAN", "Plan", [new Energy(0.10m)]));
        home.Ask(new LifeSupportDeclared("an order"));
        home.Ask(new LifeSupportDeclared("another"));
        home.Until(2, 17);
        Assert.Equal([LifeSupport.Overdue], home.Items);

        home.Ask(new LifeSupportConfirmed());
        Assert.Empty(home.Items);
        while (home.Book.Today < new LocalDate(2028, 1, 3))
            home.Book.NextNight();

        Assert.Equal(
            ["2026-02-16", "2028-02-17"],
            home.Book.Rows<LetterRow>().Select(row => row.Letter.Facts.DueOn?.Iso())
        );
        Assert.Equal(ProtectionKind.CriticalCare, home.Customer.Protections.Single().Kind);
    }

    [Fact]
    public void a_master_metered_building_is_left_to_a_person()
    {
        var home = Billed();
        home.Ask(new Protect(new Protection(ProtectionKind.MasterMetered, Day(1, 1), null, null)));

        home.Until(4, 1);

        Assert.DoesNotContain(LetterType.DisconnectNotice, home.Letters);
        Assert.Contains("master-metered", home.Items);
    }

    [Fact]
    public void a_plans_agreement_states_its_down_payment()
    {
        var home = Billed();

        home.Ask(new StartPaymentPlan(5, Dollars(40), SwitchHold: false));

        var facts = home.Book.Rows<LetterRow>().Single().Letter.Facts;
        Assert.Equal((Dollars(40), Day(2, 4), Dollars(60)), (facts.DownPayment, facts.DownPaymentOn, facts.Amount));
    }

    [Fact]
    public void a_bill_gives_its_own_utilitys_outage_number_and_its_own_markets_licence()
    {
        var company = new Company { Licence = "10999", OutagePhone = "800-555-0100" };
        Bill[] bills =
        [
            Billed(null, company).LastBill.Bill,
            Billed(
                BillModel.Dual,
                company,
                new TradingPartner("1039940674000") { OutagePhone = "800-555-0199" }
            ).LastBill.Bill,
        ];

        Assert.Equal(
            ["888-313-4747 10999", "800-555-0199 "],
            bills.Select(bill => $"{bill.Sections[0].Outage.Phone} {bill.From.Licence}")
        );
    }

    [Fact]
    public void new_york_has_no_deposit_a_smaller_fee_and_a_final_notice_after_20_days_with_an_agreement()
    {
        var home = Billed(BillModel.Dual);
        Assert.Contains("no deposit", home.Book.Ask("A", new AskForDeposit(Dollars(100))));
        home.Pay(10);
        Assert.Null(home.Book.Ask(home.Book.Rows<PaymentRow>().Single().Id, new ReturnPayment(null, "No funds")));
        Assert.Equal(Dollars(120), home.Customer.Balance);

        home.Until(3, 20);

        var notice = home.Book.Rows<LetterRow>().Single(row => row.Kind == LetterType.DropNotice);
        Assert.Equal((Day(2, 18), Day(3, 11)), (home.LastBill.Due, notice.Date));
        Assert.Equal(
            (5, Dollars(20), LetterType.Protections),
            (
                notice.Letter.Facts.Installments,
                notice.Letter.Facts.Installment,
                notice.Letter.Facts.Enclosures.Single().Type
            )
        );
    }

    [Theory, InlineData("Texas", true), InlineData("New York", false)]
    public void calls_keep_the_customers_own_hours(string market, bool atHalfPastEightCentral)
    {
        var rules = MarketRules.All.Single(each => each.Name == market);

        Assert.Equal(
            atHalfPastEightCentral,
            Calls.IsLawfulHour(Instant.FromUtc(2026, 2, 3, 2, 30), new CollectionSettings(), rules)
        );
    }

    [Theory, InlineData("R07", false), InlineData("R10", false), InlineData("R03", true)]
    public void a_revoked_debit_stops_autopay_although_the_bank_has_corrected_the_account(string code, bool goesOn)
    {
        var home = Billed();
        home.Ask(new SavePayMethod(Checking, Autopay: true));
        home.Until(2, 18);
        home.Ask(new CorrectPayMethod(Checking.Token, Checking with { Token = "corrected" }));

        Return(home, code);

        Assert.Equal(goesOn, home.Customer.Wallet.Autopay);
    }

    [Theory, InlineData(0, "100 100 100 80"), InlineData(100, "100 100 100 80"), InlineData(130, "100 100 100 50")]
    public void an_amount_returned_three_times_is_not_presented_again(int paidByCheque, string presented)
    {
        var home = Billed(null, new Setting("returnedPaymentFee", 0), new Setting("lateFeeRate", 0));
        home.Ask(new SavePayMethod(Checking, Autopay: true));
        home.Ask(new Protect(new Protection(ProtectionKind.CollectionsHold, Day(2, 2), null, null)));
        foreach (var day in new[] { 18, 21, 24 })
        {
            home.Until(2, day);
            Return(home, "R01");
        }

        home.Until(3, 2);
        home.Hear(home.Usage("U2", 800, Day(2, 1), Day(3, 1)));
        if (paidByCheque > 0)
            home.Pay(paidByCheque);
        home.Until(3, 25);

        Assert.Equal(
            presented,
            string.Join(
                ' ',
                home.Book.Rows<PaymentRow>().Where(row => row.Debit is not null).Select(row => row.Amount.Cents / 100)
            )
        );
    }

    [Fact]
    public void a_debit_agreed_by_phone_is_confirmed_in_writing()
    {
        var home = Billed();
        home.Ask(new SavePayMethod(Checking, Autopay: null));

        home.Ask(new PayBySavedMethod("web", Dollars(10)) { Mandate = Mandate.Web });
        home.Ask(new PayBySavedMethod("phone", Dollars(20)) { Mandate = Mandate.Tel });

        Assert.Equal(
            [(LetterType.DebitConfirmation, Dollars(20))],
            home.Book.Rows<LetterRow>().Select(row => (row.Kind, row.Letter.Facts.Amount.Value))
        );
    }

    [Theory, InlineData(true), InlineData(false)]
    public void a_card_that_fails_sends_a_letter_if_we_had_said_that_it_was_on_its_way(bool leftWaiting)
    {
        var home = Billed();
        var key = PayBySavedMethod.Key(new("A"), "1");
        home.Ask(new SavePayMethod(new PayMethod(Sources.Card, "Visa", "pm_1"), Autopay: null));
        home.Ask(new PayBySavedMethod("1", Dollars(100)));
        if (leftWaiting)
            home.Book.Tell(key, new PayerLeftWaiting());

        home.Book.Tell(key, new CardDeclined("pi_1", "Declined", MayRetry: true, Stop: false));

        Assert.Equal(leftWaiting, home.Letters.Contains(LetterType.ReturnedPayment));
    }

    /// <summary>$100, due on 18 February.</summary>
    private static Household Billed(BillModel? newYork = null, params Entry[] more)
    {
        var home = new Household(newYork: newYork, more: more);
        home.Hear(home.Usage("U1", 1000));
        return home;
    }

    private static Household Switching(params Entry[] more)
    {
        var home = new Household(more: more);
        var order = new PlaceOrder(OrderKind.Switch, new("B"))
        {
            Name = "Lee",
            Opening = new OpenAccount(new Contact("Lee"), null),
            Premise = new Premise("1039940674000")
            {
                Address = new Address("2 Elm St", "Dallas", "TX", "75201", "Dallas"),
            },
            Terms = new Terms(new Contract("PLAN", Day(2, 2), Day(2, 2)), null),
        };
        Assert.Null(home.Book.Ask(NewPoint, order));
        return home;
    }

    private static string Documents(Household home)
    {
        var given = home.Book.State<Customer>("B").Supplies[0].Contracts[0].Documents;
        return $"{given.Terms} {given.Rights} {(given.Label is null ? "no label" : "label")}";
    }

    private static void Return(Household home, string code) =>
        home.Book.Tell(home.Book.Rows<PaymentRow>().Last().Id, new ReturnPayment(code, "Returned"));

    [Table("deliveries", Write.Update)]
    private sealed record Posted(string Document, LocalDate Sent) : Row;
}
