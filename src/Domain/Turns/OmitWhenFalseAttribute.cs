namespace Rep.Domain;

/// <summary>Marks a flag that is false in the ordinary case, and is stored only when it is true.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OmitWhenFalseAttribute : Attribute;
