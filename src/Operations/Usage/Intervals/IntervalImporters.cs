using Rep.Formats.Tables;
using Rep.Formats.Usage;
using Rep.Operations.Imports;

namespace Rep.Operations.Usage;

/// <summary>An interval file whose kind is known, and how to load it.</summary>
public sealed record IntervalFile(InputFile File, string Kind, Func<IntervalIntake, Task> Load)
{
    internal static IntervalFile Of(Table table) =>
        new(table.File, table.Kind.Name, intake => intake.Add(SmartMeterTexas.Days(table, intake.Refuse)));
}

/// <summary>
/// A kind of interval file that is not a table. Such a file is too large to keep or to take in one commit, so it goes
/// through <see cref="IntervalImport"/> and is not staged.
/// </summary>
internal abstract class IntervalImporter
{
    public abstract string Name { get; }

    public abstract bool Recognises(string head);

    public abstract Task Load(InputFile file, IntervalIntake intake);

    public static IntervalFile? Recognise(InputFile file, byte[] head)
    {
        using var reader = InputFile.Of(file.Name, head).OpenText();
        var text = reader.ReadToEnd();
        return Array.Find(Importers.OfIntervals, kind => kind.Recognises(text)) is { } importer
            ? new(file, importer.Name, intake => importer.Load(file, intake))
            : null;
    }
}

internal sealed class LseImporter : IntervalImporter
{
    public const string Kind = "LSE intervals";

    public override string Name => Kind;

    public override bool Recognises(string head) => LseFile.Recognises(head);

    public override Task Load(InputFile file, IntervalIntake intake) => intake.Add(LseFile.Blocks(file));
}

internal sealed class SmartMeterJsonImporter : IntervalImporter
{
    public override string Name => "Smart Meter Texas JSON";

    public override bool Recognises(string head) => SmartMeterJson.Recognises(head);

    public override Task Load(InputFile file, IntervalIntake intake) =>
        intake.Add(new SmartMeterJson(file, intake.Refuse, intake.Report.Notes.Add).Days());
}

internal sealed class GreenButtonImporter : IntervalImporter
{
    public override string Name => "Green Button XML";

    public override bool Recognises(string head) => GreenButtonReader.Recognises(head);

    public override Task Load(InputFile file, IntervalIntake intake) =>
        intake.Add(new GreenButtonReader(file, intake.GivenEsiId?.Text, intake.Refuse).Days());
}
