using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Operations.Catalogue;

namespace Rep.Portal.Catalogue;

/// <summary>
/// A product as it is being typed: a form for its terms, and one for each component, block and window.
/// </summary>
internal sealed class ProductDraft
{
    public static readonly Dictionary<string, Type> Kinds = SetupShape.VariantsOf(typeof(Component));

    public ProductDraft(Product product)
    {
        var stored = JsonSerializer.SerializeToNode(product, StoredJson.ByNames)!;
        stored["delivery"] = product.Delivery.Word();
        stored["commodity"] = product.Commodity.Word();
        Terms = new SetupForm(typeof(Product), stored);
        Components =
        [
            .. product.Components.Select(
                (component, i) => new ComponentDraft(KindOf(component), stored["components"]![i])
            ),
        ];
    }

    public SetupForm Terms { get; }

    public List<ComponentDraft> Components { get; }

    /// <summary>The form that could not be read, at the last try.</summary>
    public SetupForm? Blamed { get; private set; }

    public static string KindOf(Component component) => Kinds.First(kind => kind.Value == component.GetType()).Key;

    /// <param name="unnamed">Lets it be priced before it has a code and a name.</param>
    public JsonObject Json(bool unnamed = false)
    {
        var blanks = unnamed
            ? Terms.Form.Questions.Where(q => q is { Label: "Code" or "Name" } && !Terms.Form.Has(q.Label)).ToList()
            : [];
        try
        {
            blanks.ForEach(question => question.Text = "Draft");
            var product = Read(Terms);
            product["components"] = new JsonArray([
                .. Components.Select(component =>
                {
                    var json = Read(component.Own);
                    json["type"] = component.Kind;
                    if (component.Listed is { } list)
                        json[list.Name] = new JsonArray([.. component.Rows.Select(Read)]);
                    return json;
                }),
            ]);
            Blamed = null;
            return product;
        }
        finally
        {
            blanks.ForEach(question => question.Text = "");
        }
    }

    private JsonObject Read(SetupForm form)
    {
        Blamed = form;
        form.Form.ClearFaults();
        return form.Json();
    }
}

internal sealed class ComponentDraft
{
    public ComponentDraft(string kind, JsonNode? stored = null)
    {
        var fields = SetupShape.FieldsOf(ProductDraft.Kinds[kind]);
        (Kind, Own, Listed) = (
            kind,
            new SetupForm(ProductDraft.Kinds[kind], stored),
            fields.FirstOrDefault(field => SetupShape.ItemOf(field.Type) is not null)
        );
        JsonNode?[] toBeginWith = Listed is { Required: true } ? [null] : [];
        foreach (var row in Listed is null ? [] : stored?[Listed.Name]?.AsArray().ToArray() ?? toBeginWith)
            AddRow(row);
    }

    public string Kind { get; }

    public SetupForm Own { get; }

    /// <summary>Its blocks or windows, if it has any.</summary>
    public Field? Listed { get; }

    public List<SetupForm> Rows { get; } = [];

    public void AddRow(JsonNode? stored = null) => Rows.Add(new SetupForm(SetupShape.ItemOf(Listed!.Type)!, stored));
}
