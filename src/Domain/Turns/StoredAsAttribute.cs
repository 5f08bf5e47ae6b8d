namespace Rep.Domain;

/// <summary>The name under which a message is stored, if that is not the name of its type.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name => name;
}
