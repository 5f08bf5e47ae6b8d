using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>Takes a bank file's records in the order that its format demands.</summary>
public sealed class BankRecords : IDisposable
{
    private readonly string file;
    private readonly IEnumerator<BankRecord> records;
    private bool looked;
    private BankRecord? next;

    public BankRecords(InputFile file, int width = int.MaxValue) =>
        (this.file, records) = (file.Name, BankRecord.In(file, width).GetEnumerator());

    public int Taken { get; private set; }

    public BankRecord? Next
    {
        get
        {
            if (!looked)
                (next, looked) = (records.MoveNext() ? records.Current : null, true);
            return next;
        }
    }

    /// <summary>The next record, if it begins so.</summary>
    public BankRecord? TakeIf(string type)
    {
        if (Next is not { } record || !record.Content.StartsWith(type, StringComparison.Ordinal))
            return null;
        looked = false;
        Taken++;
        return record;
    }

    public BankRecord Take(string type, string name) =>
        TakeIf(type)
        ?? throw (
            Next?.Fault(
                $"A {name} (type {type.TrimEnd(',')}) should come here, but the record begins {PlainText.Quote(Next.Text(1, 2))}."
            )
            ?? new InputFault(file, $"The file ends before its {name}. It may have been cut short.")
        );

    public void End()
    {
        if (Next is { } extra)
            throw extra.Fault(
                "There are records after the end of the file. If two files were joined, import each alone."
            );
    }

    public void Dispose() => records.Dispose();
}
