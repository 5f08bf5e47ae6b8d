namespace Rep.Operations;

/// <summary>A refusal of one field of a request, which a form or an API answer can point to.</summary>
public sealed class FieldRefusal(string name, string reason) : Refusal(reason)
{
    public string Field => name;

    /// <summary>Whether it is already in the reader's language.</summary>
    public bool IsTranslated { get; init; }
}

/// <summary>There is no such record, or it is not the caller's. The caller is never told which.</summary>
public sealed class NotFound(string what) : Refusal($"There is no {what}.");
