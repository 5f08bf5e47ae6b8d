using Rep.Domain.Customers;
using Rep.Formats.Languages;

namespace Rep.Operations;

internal static class Languages
{
    public static Wording Wording(this Language language) => new(Spanish: language == Language.Spanish);
}
