using Microsoft.Extensions.DependencyInjection;
using Rep.Operations.Billing;
using Rep.Operations.Care;
using Rep.Operations.Collections;
using Rep.Operations.Commercial;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Usage;

namespace Rep.Operations.Work;

/// <summary>Every way of solving a work item, in the order in which a page offers them.</summary>
public sealed class Remedies(IServiceProvider services)
{
    private static readonly RemedyKind[] Kinds =
    [
        new("accept-utility-amount", "Accept the utility's amount", typeof(AcceptUtilitysAmount)),
        new("approve-charge-code", "Approve the charge code", typeof(ApproveChargeCode)),
        new("assign-product", "Assign a product", typeof(AssignProduct)),
        new("bill-energy-only", "Bill the energy alone", typeof(BillEnergyOnly)),
        new("spread-read", "Spread the read over the intervals", typeof(SpreadRead)),
        new("rebill", "Cancel and rebill", typeof(RebillOnRevision)),
        new("keep-bill", "Keep the bill", typeof(KeepTheBill)),
        new("approve-termination", "Approve the charge", typeof(ApproveTermination)),
        new("waive-termination", "Waive the charge", typeof(WaiveTermination)),
        new("release", "Release and bill", typeof(ReleaseAndBill)),
        new("set-tax-area", "Set the tax area", typeof(SetTaxArea)),
        new("settle-with-customer", "Charge or credit the customer", typeof(SettleWithCustomer)),
        new("no-rebill", "No rebill will come", typeof(StopWaitingForRebill)),
        new("write-off", "Write off", typeof(WriteOff)),
        new("confirm-life-support", "The designation is confirmed", typeof(ConfirmLifeSupport)),
        new("release-disconnection", "Release past the day's cap", typeof(ReleaseDisconnection)),
        new("close-order", "Close the order here", typeof(CloseOrder)),
        new("move-out", "Send the move-out", typeof(SendMoveOut)),
        new("reconnect", "Send another reconnect", typeof(ReconnectAgain)),
        new("resend", "Send again", typeof(Resend)),
        new("set-aside", "Give up this message", typeof(SetMessageAside)),
        new("approve-adjustment", "Approve", typeof(ApproveAdjustment)),
        new("decline-adjustment", "Decline", typeof(DeclineAdjustment)),
        new("dispute-invoice", "Dispute the invoice", typeof(DisputeTheInvoice)),
        new("move-payment", "Move the payment", typeof(MoveThePayment)),
        new("reject-invoice", "Reject the invoice with an 824", typeof(RejectWith824)),
        new("void-payment", "Void it: no money came", typeof(VoidThePayment)),
        new("bulk-adjustment", "Bill as a bulk adjustment", typeof(BillAsBulkAdjustment)),
        new("bill-directly", "Send the bill to the customer", typeof(BillCustomerDirectly)),
        new("send-charges", "Send the charges now", typeof(SendChargesAnyway)),
        new("await-next-cycle", "Wait for the next cycle", typeof(WaitForNextCycle)),
        new("close-complaint", "Close the case", typeof(CloseWithOutcome)),
        new("discard", "Discard the message", typeof(DiscardMessage)),
        new("dismiss", "Dismiss", typeof(Dismiss)),
        new("retry", "Try again", typeof(RetryMessage)),
    ];

    public static IReadOnlyList<string> Names { get; } =
    [.. Kinds.Select(kind => kind.Name).Order(StringComparer.Ordinal)];

    internal static IEnumerable<Type> Types => Kinds.Select(kind => kind.Type);

    public static string? LabelOf(string? name) => Array.Find(Kinds, kind => kind.Name == name)?.Label;

    public IEnumerable<Remedy> All() => Kinds.Select(Make);

    public Remedy Named(string name) => Make(Kinds.First(kind => kind.Name == name));

    internal static RemedyKind KindOf(Remedy remedy) => Kinds.First(kind => kind.Type == remedy.GetType());

    private Remedy Make(RemedyKind kind) => (Remedy)services.GetRequiredService(kind.Type);
}

internal sealed record RemedyKind(string Name, string Label, Type Type);
