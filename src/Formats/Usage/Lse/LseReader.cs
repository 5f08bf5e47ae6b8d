using Rep.Formats.Tables;

namespace Rep.Formats.Usage;

/// <summary>Reads the records of one block. A bad one is refused alone.</summary>
public sealed class LseReader(string fileName, LseBlock block, LseChannels channels, Action<InputFault> refuse)
{
    private int place;
    private int line = block.FirstLine - 1;
    private LseRecord? record;

    /// <summary>Whether the rows up to the next header belong to something that has been refused.</summary>
    private bool isSkipping;

    public IEnumerable<MeteredDay> Days()
    {
        while (place < block.Text.Length)
        {
            if (ReadLine() is { } day)
                yield return day;
        }

        if (Close() is { } last)
            yield return last;
    }

    /// <summary>Gives the record that this line shows to have ended, if it does and that is sound.</summary>
    private MeteredDay? ReadLine()
    {
        var rest = block.Text.AsSpan(place);
        var length = rest.IndexOf(block.LineEnd) is >= 0 and var end ? end : rest.Length;
        var row = new LseRow(rest[..length], block.Separator);
        place += length + 1;
        line++;
        if (row.IsBlank)
            return null;

        // What follows a whole record is no part of it, even if the next one's header is damaged.
        var isNext =
            row.Code == LseRow.Header || (record is { IsWhole: true } && row.Code is not >= LseRow.FirstOfValues);
        var ended = isNext ? Close() : null;
        try
        {
            Take(ref row);
        }
        catch (FormatException fault)
        {
            refuse(new(fileName, line, null, fault.Message));
            (record, isSkipping) = (null, true);
        }

        return ended;
    }

    /// <summary>A line with no code outside any record is a title or a footer.</summary>
    private void Take(ref LseRow row)
    {
        if (row.Code == LseRow.Header)
            (record, isSkipping) = (new LseRecord(ref row, line, channels), false);
        else if (record is not null)
            record.Add(ref row);
        else if (row.Code is not null && !isSkipping)
            throw new FormatException("The record has no row 00000001, so its ESI ID and day are not known.");
    }

    private MeteredDay? Close()
    {
        var ending = record;
        record = null;
        try
        {
            return ending?.Close();
        }
        catch (FormatException fault)
        {
            refuse(new(fileName, ending!.Line, null, fault.Message));
            return null;
        }
    }
}
