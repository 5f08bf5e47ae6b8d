using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rep.Domain;

/// <summary>When a record's property is stored.</summary>
internal enum Presence
{
    /// <summary>It is worked out from the others.</summary>
    Never,
    UnlessNull,
    UnlessEmpty,
    UnlessFalse,
}

/// <summary>A property of a record, as <see cref="StoredJson"/> sees it.</summary>
internal sealed record StoredProperty(PropertyInfo Property, Presence Presence)
{
    public string Name =>
        Property.GetCustomAttribute<JsonPropertyNameAttribute>(inherit: false)?.Name
        ?? JsonNamingPolicy.CamelCase.ConvertName(Property.Name);

    /// <summary>Those that are stored, in the order in which they are written.</summary>
    public static StoredProperty[] AllOf(Type record) =>
        [
            .. record
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Select(property => new StoredProperty(property, PresenceOf(record, property)))
                .Where(each => each.Presence != Presence.Never),
        ];

    public static Presence PresenceOf(Type record, PropertyInfo property)
    {
        var parameters = record.GetConstructors().SelectMany(constructor => constructor.GetParameters());
        if (parameters.Any(parameter => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)))
            return Presence.UnlessNull;
        if (property.GetSetMethod() is null)
            return Presence.Never;
        if (IsList(property.PropertyType))
            return Presence.UnlessEmpty;
        return property.IsDefined(typeof(OmitWhenFalseAttribute)) ? Presence.UnlessFalse : Presence.UnlessNull;
    }

    public static bool IsList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>);
}
