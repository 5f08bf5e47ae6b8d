namespace Rep.Operations;

public static class UniqueId
{
    public static string New() => Guid.CreateVersion7().ToString("N");
}
