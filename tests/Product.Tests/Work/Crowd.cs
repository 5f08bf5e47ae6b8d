using Rep.Tests.Billing;

namespace Rep.Tests.Work;

/// <summary>Accounts A1, A2 and so on, each with a service point of its own.</summary>
internal static class Crowd
{
    public static string Point(int number) => $"1044372{number:0000000000}";

    public static string Accounts(int count) =>
        "account,name,esiid,tdsp,start,product,taxArea\n"
        + string.Concat(
            Enumerable.Range(1, count).Select(n => $"A{n},Customer {n},{Point(n)},{Wires.Tdsp},2026-02-01,PLAN,city\n")
        );

    /// <summary>February's usage and its invoice of $40, for some of them. Usage of nothing is held.</summary>
    public static string February(int first, int count, decimal kwh) =>
        string.Concat(
            Enumerable.Range(first, count).Select(n => Wires.Read($"U{n}", "2026-02-01", "2026-03-03", kwh, Point(n)))
        );
}
