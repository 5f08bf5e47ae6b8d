namespace Rep.Tests.Turns;

public class A_stored_message
{
    // A book of format 2 may have any of these waiting.
    private const string Released = """
        AbandonFile AccountChanged AccountInvoiceCame AccountUsageCame Adjust AdviceCame AgreementChanged
        AskForDeposit AssignAgent AwaitNextCycle BillDirectly BillSentLate BillsReckoned CardCharged CardDeclined
        ChangeAgentStatus ChangePrice ChangeProduct ChargesCame ChargesRefused ChargesWithdrawn ChoosePayout
        ChoosePlan ClearOrder CloseComplaint CommissionCredited CommissionsCarried ConsentToRecordedCalls ContactCame
        ContactChanged ContractCarried CorrectPayMethod CorrectServiceDates CreditDepositInterest DayBegins
        DebitCarried DebitSent DecideAdjustment DecideCredit DeliveryFailed DemandDeposit DepositCarried DisputeAmount
        DropHeard DropNews EditAccount EnrolInTransition EnterAgent FileDelivered ForgetPayMethod Greet
        GroupAcknowledged HistoryCame InstallmentCarried InterimNoticeCame InterimWindowOpened  IntervalsRevised KeepBill
        InvoiceCame InvoiceCancelled InvoiceCarried KeepCardOwner LevelPayCarried LifeSupportHeard LookAgain
        MarkBulkAdjustment MergeContact MoveControlNumbers MovePayment NoticeSent OpenAccount OpenBillCarried
        OpenComplaint OrderAcknowledged OrderAnswered OrderCancelled OrderCarried OrderChanged OrderGivenUp OrderLeft
        OrderMoved OrderRecalled OrderRefused OrderUnexecutable OutboundInvalid OutgoingAdvice OutgoingAnswer
        OutgoingBill OutgoingCharges OutgoingOrder OutgoingRejection OutgoingReply OutgoingX12 PastBillCancelled
        PastBillsCame PastBillsKnown PauseSending PayAgent PayBySavedMethod PaymentCameBack PaymentStands PayoutMade
        PeriodCancelled PeriodOffered PeriodWithdrawn PermitNeeded PlaceOrder PlaceSignUp PlanAgreementSigned
        PremiseChanged Protect Rebill Recall ReceivePayment ReferredBy RefundCredit RefundMade RefundReturned
        Reinstated RejectInvoice ReleaseAtPoint ReleaseBill ReleaseCommissions ReleaseTreatment RemittanceCame Rescind
        ReturnDeposit ReturnPayment SavePayMethod SealFile SealFlatFile SendAgain SendChargesNow ServiceCarried
        ServiceChanged ServiceGained ServiceLoaded ServiceLost ServiceStarted ShadowLifted StartLevelPay StartPayment
        StartPaymentPlan StopDebit StopLevelPay SuspensionHeard SwitchAutopay TermsAgreed TermsCarried
        TreatmentCarried UsageCame UsageCancelled UtilityDropped UtilitySettled VoidPayment WaiveDeposit WalletCarried
        WithdrawOrder WorkAnswered WriteOffAtPoint WriteOffPeriod
        """;

    [Fact]
    public void of_a_release_is_still_known() =>
        Assert.Empty(
            Released
                .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Except(StoredJson.MessageTypes.Keys)
        );

    [Fact]
    public void keeps_its_name_when_its_type_is_renamed()
    {
        Assert.Equal("LookAgain", StoredJson.NameOf<ReviewAgain>());
        Assert.Equal("LookAgain", StoredJson.NameOf(new ReviewAgain()));
    }
}
