using Rep.Formats.Market;
using Rep.Formats.Tests.X12;
using Rep.Formats.X12;
using static Rep.Formats.Tests.Market.Outbound;

namespace Rep.Formats.Tests.Market;

public class Market_messages
{
    public static TheoryData<string> Kinds => [.. RegistrationKind.All.Select(kind => kind.Kind)];

    [Fact]
    public void of_every_kind_pass_our_own_tables_and_are_known_again()
    {
        Assert.All(All(), body => Assert.Empty(MarketFile.Validate(body)));
        Assert.Equal(
            [
                .. RegistrationKind.All.Select(kind => kind.Kind),
                "650_01",
                "650_02",
                "650_04",
                "650_05",
                "810_03",
                "820_02",
                "824",
            ],
            All().Select(body => Receive(body).Header.Kind)
        );
        Assert.All(All(), body =>
            Assert.Equal((Us.Duns, Oncor.Duns), (Receive(body).Header.Retailer, Receive(body).Header.Utility))
        );
    }

    [Theory, MemberData(nameof(Kinds))]
    public void of_the_814_family_are_read_back_as_written(string kind)
    {
        var sent = Sample(kind);
        var read = (Registration)Receive(sent.ToBody(RouteOf(kind))).Message;

        Assert.Equal(
            (sent.Action, sent.Date, sent.OriginalReference, sent.Customer),
            (read.Action, read.Date, read.OriginalReference, read.Customer)
        );
        Assert.Equal(sent.Meters, read.Meters);
        Assert.Equal(sent.ToBody(RouteOf(kind)), read.ToBody(RouteOf(kind)));
    }

    [Fact]
    public void include_a_move_in_in_the_markets_layout()
    {
        var moveIn = Registration.New("814_16", "MVI1", EsiId, Today) with
        {
            Date = Today.PlusDays(3),
            Customer = new("José Muñoz", Zip: "75201-1234", Phone: "(214) 555-0100"),
        };

        Assert.Equal(
            "BGN*13*MVI1*20260302*****16~N1*8R*Jose Munoz~N4***752011234~PER*IC*Jose Munoz*TE*2145550100~N1*8S*ONCOR*9*1039940674000~N1*AY*ERCOT*1*183529049**40~"
                + "N1*SJ*Example Power*9*1234567890000**41~LIN*1*SH*EL*SH*CE*SH*MVI~ASI*7*021~REF*BLT*ESP~REF*PC*DUAL~REF*PH*01~REF*Q5**10443720000000001~REF*SU*N~DTM*375*20260305~",
            moveIn.ToBody(RouteOf("814_16")).Text.Replace("\n", "")
        );
    }

    [Fact]
    public void answer_with_the_reference_that_began_the_order()
    {
        var first = Registration.New("814_16", "MVI1", EsiId, Today);
        var cancel = Registration.New("814_08", "C1", EsiId, Today) with
        {
            OriginalReference = "MVI1",
            Services = first.Services,
        };

        Assert.Equal(
            [("814_05", "MVI1"), ("814_17", "MVI1"), ("814_09", "MVI1")],
            new[]
            {
                first.Answer("E1", Today),
                first.Answer("E2", Today, new Reason("ZIP")),
                cancel.Answer("E3", Today),
            }.Select(answer => (answer.Header.Kind, answer.OriginalReference))
        );
    }

    [Theory]
    [InlineData("814_26", "1039940674000", "103994067400", "A13", "Error at N1 N104[67] 8S Invalid data length = 12")]
    [InlineData("814_26", "BGN*13", "BGN*11", "A13", "Error at BGN01[353] Invalid data = 11")]
    [InlineData("814_26", "*R2*", "*r-2*", "A13", "Error at BGN02[127] Invalid data type = Alpha-Numeric")]
    [InlineData("814_26", "75201", "7520", "A13", "Error at N1 N403[116] Invalid data length = 4")]
    [InlineData("814_26", "75201", "7520X", "A13", "Error at N1 N403[116] Invalid data type = Numeric")]
    [InlineData("814_26", "**40", "", "API", "Error at N1 N106[98] Data missing from field")]
    [InlineData("814_26", "SH*HU", "SH*CE", "A13", "Error at LIN LIN05[234] Invalid data = CE")]
    [InlineData("814_26", "ASI*", "LIN*2*SH*EL*SH*HU~ASI*", "A13", "Error at LIN LIN01[350] Invalid data = 2")]
    [InlineData("814_26", "ASI*7", "ASI*WQ", "ACI", "Error at LIN ASI01[306] Invalid data = WQ")]
    [InlineData("814_26", "*029", "*021", "MTI", "Error at LIN ASI02[875] Invalid data = 021")]
    [InlineData("814_27", "ASI*WQ", "ASI*U", "API", "Error at LIN REF02[127] 7G Data missing from field")]
    [InlineData(
        "814_27",
        "ASI*WQ*029",
        "ASI*U*029~REF*7G*A13",
        "API",
        "Error at LIN REF03[352] 7G Data missing from field"
    )]
    [InlineData(
        "814_27",
        "ASI*WQ*029",
        "ASI*WQ*029~REF*1P*CHA",
        "A13",
        "Error at LIN REF02[127] 1P Invalid data = CHA"
    )]
    [InlineData("814_16", "DTM*375", "DTM*999", "API", "Error at LIN DTM02[373] 375 Data missing from field")]
    public void that_break_a_field_rule_get_the_markets_code_and_words(
        string kind,
        string good,
        string bad,
        string code,
        string text
    )
    {
        var body = Sample(kind).ToBody(RouteOf(kind));
        var violation = Assert.Single(Receive(body with { Text = body.Text.Replace(good, bad) }).Message.Violations);

        Assert.Equal((code, text), (violation.Code, violation.Text));
    }

    [Theory]
    [InlineData("N1*8R*Pat Sample", "N1*8R", "N102")]
    [InlineData("Q5**10443720000000001", "Q5*10443720000000001", "REF03")]
    public void without_a_name_or_an_esi_id_are_refused_in_the_997(string good, string bad, string field)
    {
        var body = Sample("814_26").ToBody(RouteOf("814_26"));

        Assert.Contains(
            $"({field})",
            Assert.Single(Receive(body with { Text = body.Text.Replace(good, bad) }).Faults).ToString()
        );
    }

    [Fact]
    public void include_service_orders_and_their_answers()
    {
        var done = Disconnect.Answer(ServiceOrderAction.Complete, "T2", Today) with
        {
            Time = new(10, 30),
            MeterRead = 41000,
            WorkOrder = "W1",
        };
        var answer = (ServiceOrder)Receive(done.ToBody(RouteOf("650_01").Back())).Message;
        var notice = (ServiceOrder)Receive(Suspension.ToBody(RouteOf("650_05").Back())).Message;

        Assert.StartsWith("BGN*13*SO1*20260302****72*IT~", Disconnect.ToBody(RouteOf("650_01")).Text);
        Assert.Equal(
            (ServiceOrderAction.Complete, true, "SO1", Today, done.Time, 41000m),
            (answer.Action, answer.IsDisconnect, answer.OriginalReference, answer.Date, answer.Time, answer.MeterRead)
        );
        Assert.Equal(
            (ServiceOrderAction.Suspended, Today.PlusDays(2), "FIRE"),
            (notice.Action, notice.Until, notice.Reasons.Single().Meaning)
        );
    }

    [Fact]
    public void include_a_remittance_in_dollars_that_may_not_be_negative()
    {
        var read = (Remittance)Receive(Payment.ToBody()).Message;

        Assert.StartsWith("BPR*I*26.33*C*ACH************20260302~", Payment.ToBody().Text);
        Assert.Equal(Payment.Lines, read.Lines.Select(line => line with { Position = 0 }));
        Assert.Equal(
            ["Error at BPR02[782] Invalid data = -5"],
            MarketFile.Validate(Remittance.New("P", Today, Us, Oncor, [new("I", -5)]).ToBody())
        );
    }

    [Fact]
    public void include_an_advice_and_an_invoice_of_our_own()
    {
        var advice = (Advice)Receive(Refusal.ToBody(RouteOf("824"))).Message;
        var invoice = (Invoice)Receive(CoopInvoice.ToBody(RouteOf("810_03"))).Message;

        Assert.Contains("OTI*TR*TN*INV1*******810~", Refusal.ToBody(RouteOf("824")).Text);
        Assert.Equal(
            ("810", "INV1", true, Refusal.Reasons[0]),
            (advice.OriginalSet, advice.OriginalReference, advice.IsRejected, advice.Reasons.Single())
        );
        Assert.Equal(
            ("M55", 121.2m, 120m, 1.2m),
            (invoice.Member, invoice.Total, invoice.Charges.Single().Amount, invoice.Taxes.Single().Amount)
        );
        Assert.Single(MarketFile.Validate((CoopInvoice with { Total = 121 }).ToBody(RouteOf("810_03"))));
    }

    [Theory]
    [InlineData("M", "R")]
    [InlineData("W", "R")]
    [InlineData("X", "R")]
    [InlineData("Q", null)]
    public void include_no_997_that_accepts_by_an_unusual_verdict(string verdict, string status) =>
        Assert.Equal(
            status,
            ((Acknowledgement)Samples.Receive("997", $"AK1*GE*7~AK9*{verdict}*1*1*0").Message)?.Status
        );

    [Fact]
    public void include_a_997_that_is_read_in_plain_words_and_never_answered()
    {
        var due = MarketFile
            .Read(Samples.Stream(Samples.File("867", Samples.MonthlyRead.Replace("1200", "12X"), Samples.MonthlyRead)))
            .OfType<AcknowledgementDue>()
            .Single();
        var parts = MarketFile.Read(new MemoryStream(X12Writer.Envelope(ToErcot, [due.Body]))).ToList();
        var acknowledgement = (Acknowledgement)((Received)Assert.Single(parts)).Message;

        Assert.Equal(
            ("PT", "7", "P"),
            (acknowledgement.GroupCode, acknowledgement.GroupControl, acknowledgement.Status)
        );
        Assert.Equal(
            [("0001", false), ("0002", true)],
            acknowledgement.Verdicts.Select(verdict => (verdict.Control, verdict.IsAccepted))
        );
        Assert.Equal(["segment 7 (QTY), element 2 has a bad character: 12X"], acknowledgement.Verdicts[0].Errors);
    }
}
