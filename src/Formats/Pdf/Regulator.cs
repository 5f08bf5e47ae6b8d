namespace Rep.Formats.Pdf;

/// <summary>Where a customer takes a complaint, as bills and disconnection notices must say.</summary>
internal static class Regulator
{
    public const string Texas = "texas";

    private static readonly Dictionary<string, (string English, string Spanish)> ByMarket = new()
    {
        [Texas] = (
            "If you are not satisfied with our answer, you may file a complaint with the Public Utility Commission of Texas, P.O. Box 13326, Austin, Texas 78711-3326, (512) 936-7120 or toll-free (888) 782-8477, www.puc.texas.gov.",
            "Si no queda conforme con nuestra respuesta, puede presentar una queja ante la Comisión de Servicios Públicos de Texas (PUC), P.O. Box 13326, Austin, Texas 78711-3326, (512) 936-7120 o sin costo al (888) 782-8477, www.puc.texas.gov."
        ),
        ["new-york"] = (
            "If you are not satisfied with our answer, you may file a complaint with the New York State Department of Public Service, (800) 342-3377, www.dps.ny.gov.",
            "Si no queda conforme con nuestra respuesta, puede presentar una queja ante el Departamento de Servicios Públicos del Estado de Nueva York, (800) 342-3377, www.dps.ny.gov."
        ),
    };

    public static string Complaints(Wording words, string market = Texas) =>
        words.Say(ByMarket[market].English, ByMarket[market].Spanish);
}
