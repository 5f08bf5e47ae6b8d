using System.Diagnostics;

namespace Rep.Operations.Work;

/// <summary>Imports and jobs are traced, and single bills are not. A span carries no customer's details.</summary>
public static class Traces
{
    public static readonly ActivitySource Source = new("Rep");
}
