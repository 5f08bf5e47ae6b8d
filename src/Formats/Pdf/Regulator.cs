using Rep.Formats.Languages;

namespace Rep.Formats.Pdf;

/// <summary>Where a customer takes a complaint, as bills and disconnection notices must say.</summary>
internal static class Regulator
{
    public const string Texas = "texas";

    public static string Complaints(Wording words, string market = Texas) =>
        market switch
        {
            Texas => words.Say(
                "If you are not satisfied with our answer, you may file a complaint with the Public Utility Commission of Texas, P.O. Box 13326, Austin, Texas 78711-3326, (512) 936-7120 or toll-free (888) 782-8477, www.puc.texas.gov."
            ),
            "new-york" => words.Say(
                "If you are not satisfied with our answer, you may file a complaint with the New York State Department of Public Service, (800) 342-3377, www.dps.ny.gov."
            ),
            _ => throw new ArgumentException($"No regulator is known for {market}.", nameof(market)),
        };
}
