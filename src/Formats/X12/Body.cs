using System.Text;

namespace Rep.Formats.X12;

/// <summary>
/// A transaction to send, without its ST, SE and envelope. Both parts are plain text, to be stored until it is batched.
/// </summary>
public sealed record Body(string Set, string Text)
{
    /// <summary>GS01: the kind of group that it travels in.</summary>
    public string GroupCode =>
        Set switch
        {
            "650" => "MO",
            "810" => "IN",
            "814" => "GE",
            "820" => "RA",
            "824" => "AG",
            "867" => "PT",
            "997" => "FA",
            _ => throw new InvalidOperationException($"No group is known for transaction set {Set}."),
        };
}

public sealed class BodyBuilder(string set)
{
    private readonly StringBuilder text = new();

    /// <summary>Adds a segment, less its empty last elements.</summary>
    public BodyBuilder Add(string id, params ReadOnlySpan<Element> elements)
    {
        while (!elements.IsEmpty && string.IsNullOrEmpty(elements[^1].Text))
            elements = elements[..^1];
        text.Append(id);
        foreach (var element in elements)
            text.Append('*').Append(element.Text);
        text.Append("~\n");
        return this;
    }

    /// <summary>Adds a segment unless it would hold nothing but its qualifier.</summary>
    public BodyBuilder AddIfAny(string id, Element qualifier, params ReadOnlySpan<Element> elements)
    {
        foreach (var element in elements)
        {
            if (!string.IsNullOrEmpty(element.Text))
                return Add(id, [qualifier, .. elements]);
        }

        return this;
    }

    public BodyBuilder Add(Body more)
    {
        text.Append(more.Text);
        return this;
    }

    public Body Build() => new(set, text.ToString());
}
