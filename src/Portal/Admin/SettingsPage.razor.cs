using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Rep.Domain.Catalogue;
using Rep.Operations.Catalogue;
using Rep.Operations.Customers;

namespace Rep.Portal.Admin;

public partial class SettingsPage
{
    private static readonly Dictionary<string, JsonNode?> Defaults = SetupSchema.Defaults().ToDictionary();

    private static readonly (string Area, Field Field)[] Fields =
    [
        .. SetupShape.SettingsTypes.SelectMany(type =>
            SetupShape.FieldsOf(type).Select(field => (Show.Title(type.Name.Replace(nameof(Settings), "")), field))
        ),
    ];

    [SupplyParameterFromQuery]
    private string? Find { get; set; }

    private protected override Permission? Needs => Permission.Administer;

    private IEnumerable<(string Area, Field Field)> Found =>
        Fields.Where(each => Words.Letters(each.Area + each.Field.Name).Contains(Words.Letters(Find ?? "")));

    private static string InWords(JsonNode? value)
    {
        var fields = FieldChange.Of($$"""{"value": {{value?.ToJsonString() ?? "null"}}}""");
        return string.Join(", ", fields.Select(field => field.Now));
    }

    private Setting? Own(Field field) => Catalogue.Find<Setting>(field.Name);

    private void Search(ChangeEventArgs typed) =>
        Navigation.NavigateTo(Navigation.GetUriWithQueryParameter("find", typed.Value as string));
}
