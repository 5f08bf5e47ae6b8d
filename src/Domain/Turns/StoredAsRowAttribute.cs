namespace Rep.Domain;

/// <summary>
/// For a record that every bill stores: it is a row of these fields' values, with no names, as in
/// <c>["2026-01-02","2026-02-02",1198,1,"U1"]</c>. One that has any other field set goes by names, as in formats 1 and
/// 2. A field may be added at the end.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StoredAsRowAttribute(params string[] fields) : Attribute
{
    public string[] Fields => fields;
}
