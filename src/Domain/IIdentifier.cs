namespace Rep.Domain;

/// <summary>
/// A name that is stored and shown as plain text.
/// It may stand wherever text is wanted, but no text, and no other kind of name, may stand for it.
/// </summary>
public interface IIdentifier
{
    string Text { get; }
}
