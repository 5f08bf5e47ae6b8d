namespace Rep.Formats.Pdf;

/// <summary>A bill, letter or label.</summary>
public interface IPrintable
{
    LocalDate Date { get; }

    /// <summary>What a PDF reader shows in its title bar.</summary>
    string Caption();

    /// <summary>Adds its pages to the end of the document.</summary>
    void Draw(List<Sheet> document);
}
