using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Collections;

namespace Rep.Operations.Billing;

/// <summary>A document ready to go, by post or as the attachment of an e-mail.</summary>
public sealed record Paper(string Document, IPrintable Printable, string Name, string Subject, string Text)
{
    /// <summary>Its lines as a workbook, which an e-mail carries too.</summary>
    public Func<byte[]>? Sheet { get; init; }
}

/// <summary>One kind of document that is delivered.</summary>
internal abstract class PaperKind
{
    private static readonly PaperKind[] All =
    [
        new BillPapers(),
        new LetterPapers(Letters.Paper),
        new LetterPapers(Letters.NewsPaper),
        new NoticeCopies(),
        new NoticePapers(),
    ];

    public abstract string Kind { get; }

    public static PaperKind Of(DeliveryRow delivery) => Named(delivery.Kind);

    public static PaperKind Named(string kind) => All.First(each => each.Kind == kind);

    /// <summary>One that is left out has been withdrawn, and is marked so.</summary>
    public abstract Task<List<Paper>> Load(Reader reader, IEnumerable<string> documents);

    /// <summary>What its customer is told, in the commit that marks it as sent.</summary>
    public virtual Message<Customer>? WhenSent(DeliveryRow delivery, LocalDate sent, LocalDate today) => null;
}

internal sealed class BillPapers : PaperKind
{
    public override string Kind => "bill";

    public override async Task<List<Paper>> Load(Reader reader, IEnumerable<string> documents) =>
        [
            .. (await IssuedBills.Load(reader, documents))
                .Where(bill => bill.Row.Status == BillStatus.Issued)
                .Select(bill =>
                {
                    var row = bill.Row;
                    var words = bill.Row.Bill.To.Language.Wording();
                    var printed = BillPaper.Of(bill);
                    var due = Money.Round(printed.AmountDue);
                    if (printed.IsStatement)
                        return new Paper(
                            row.Number,
                            printed,
                            row.Bill.To.Name,
                            words.Say("Your prepaid statement"),
                            words.Say("Your statement for account {0} is attached. It is not a bill.", row.Account)
                        );

                    return new Paper(
                        row.Number,
                        printed,
                        row.Bill.To.Name,
                        words.Say("Your {0} bill", row.Bill.From.Name),
                        words.Say(
                            "Your bill for account {0} is attached. The amount due is {1}, by {2}.\n\nQuestions? Call {3}.",
                            row.Account,
                            due,
                            words.LongDate(row.Due),
                            row.Bill.From.Phone
                        )
                    )
                    {
                        Sheet = row.Bill is { Template: Bill.Summary, Class: not CustomerClass.Residential }
                            ? () => BillSheet.Of(bill)
                            : null,
                    };
                }),
        ];

    public override Message<Customer>? WhenSent(DeliveryRow delivery, LocalDate sent, LocalDate today) =>
        today > delivery.Date ? new BillSentLate(new BillNumber(delivery.Document), sent) : null;
}
