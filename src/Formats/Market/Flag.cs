using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>A REF that says Y or N, or may be absent.</summary>
internal static class Flag
{
    public static bool? In(Transaction transaction, string qualifier) =>
        transaction.Find("REF", qualifier)?[2] switch
        {
            "Y" => true,
            "N" => false,
            _ => null,
        };

    public static BodyBuilder AddFlag(this BodyBuilder body, string qualifier, bool? flag) =>
        body.AddIfAny(
            "REF",
            qualifier,
            flag switch
            {
                true => "Y",
                false => "N",
                null => null,
            }
        );
}
