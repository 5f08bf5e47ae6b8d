using System.Reflection;

namespace Rep.Operations;

/// <summary>A feature adds an importer, export, job or proof by declaring a class beside its other code. This finds them.</summary>
internal static class Parts
{
    public static T[] Of<T>(Assembly? assembly = null) =>
        [
            .. (assembly ?? typeof(T).Assembly)
                .GetTypes()
                .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)))
                .OrderBy(type => type.FullName, StringComparer.Ordinal)
                .Select(type => (T)Activator.CreateInstance(type)!),
        ];
}
