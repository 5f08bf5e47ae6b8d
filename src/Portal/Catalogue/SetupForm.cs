using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rep.Domain.Catalogue;
using Rep.Formats.Market;
using Rep.Operations.Catalogue;

namespace Rep.Portal.Catalogue;

/// <summary>
/// A form for one object of a set-up file.
/// It goes by the shape that files are read by, so a new field needs no new page.
/// </summary>
internal sealed class SetupForm
{
    private static readonly Dictionary<string, string> Hints = new()
    {
        ["duns"] = "9 or 13 characters.",
        ["tdsp"] = "The wires company's name or DUNS.",
        ["rate"] = "Such as 0.0625, or 6.25%.",
        ["on"] = "charges, and the codes of other taxes.",
        ["classes"] = "Empty for every class.",
        ["price"] = "Dollars.",
        ["share"] = "Of usage, for quotes.",
        ["days"] = "Such as Sat, Sun, holiday.",
        ["onBill"] = "1 is the first of the contract.",
        ["channels"] = "Of web, staff, agent and api. Empty for all.",
        ["tdsps"] = "DUNS numbers. Empty for every area.",
        ["floor"] = "With a market. Dollars.",
        ["cap"] = "With a market. Dollars.",
        ["area"] = "As in the accounts file's taxArea.",
    };

    private readonly List<(Field[] Path, string Label)> leaves;

    /// <param name="given">The stored object, or its JSON.</param>
    public SetupForm(IEnumerable<Field> fields, object? given)
    {
        var node =
            given as JsonNode
            ?? (given is null ? null : JsonSerializer.SerializeToNode(given, given.GetType(), StoredJson.ByNames));
        leaves =
        [
            .. fields
                .SelectMany(field => Leaves([field]))
                .Select(path => (path, Show.Title(string.Join('-', path.Select(field => field.Name))))),
        ];
        Form = new([
            .. leaves.Select(leaf =>
                QuestionOf(
                    leaf.Label,
                    leaf.Path[^1],
                    leaf.Path.Aggregate(node, (parent, field) => parent?[field.Name]),
                    leaf.Path is [{ Required: true }]
                )
            ),
        ]);
    }

    /// <summary>Leaves out lists of objects, which need rows of their own.</summary>
    public SetupForm(Type type, object? given)
        : this(
            SetupShape.FieldsOf(type).Where(field => SetupShape.ItemOf(field.Type) is not { } item || IsPlain(item)),
            given
        ) { }

    public Form Form { get; }

    public static string Spell(JsonNode? value, string between = ", ") =>
        value switch
        {
            null => "",
            JsonArray items when items.All(item => item is JsonValue) => string.Join(between, items),
            JsonValue when value.ToString() is [_, _, ':', _, _, ':', '0', '0'] time => time[..5],
            JsonValue => value.ToString(),
            _ => value.ToJsonString(),
        };

    /// <summary>Takes what was typed into another form of the same shape.</summary>
    public SetupForm FilledFrom(Form typed)
    {
        foreach (var question in Form.Questions)
            question.Text = typed[question.Label].Text;
        return this;
    }

    /// <summary>What was typed, as a set-up file would say it. A fault is refused under its field's label.</summary>
    public JsonObject Json()
    {
        var root = new JsonObject();
        foreach (
            var (path, label) in leaves.Where(leaf =>
                IsCheckbox(leaf.Label) || Form.Has(leaf.Label) || leaf.Path is [{ Required: true }]
            )
        )
        {
            var reader = new SetupReader();
            var value = reader.Value(JsonSerializer.SerializeToElement(Typed(label, path[^1])), path[^1], label);
            if (reader.Faults is [var fault, ..])
                throw new Refusal(
                    fault.StartsWith($"{label}[", StringComparison.Ordinal)
                        ? $"{label}{fault[fault.IndexOf(':')..]}"
                        : fault
                );

            // The whole is read again, and a quantity that had lost its sign, such as 0.5%, would then be ambiguous.
            if (path[^1].Quantity is not null)
                value = Form.Text(label);
            path[..^1].Aggregate(root, (parent, field) => (parent[field.Name] ??= new JsonObject()).AsObject())[
                path[^1].Name
            ] = value;
        }

        return root;
    }

    private static bool IsPlain(Type type) =>
        SetupShape.ItemOf(type) is null && (type == typeof(string) || type.IsValueType);

    private static IEnumerable<Field[]> Leaves(Field[] path) =>
        IsPlain(path[^1].Type) || SetupShape.ItemOf(path[^1].Type) is not null
            ? [path]
            : SetupShape.FieldsOf(path[^1].Type).SelectMany(field => Leaves([.. path, field]));

    private static Question QuestionOf(string label, Field field, JsonNode? value, bool isRequired) =>
        SetupShape.ItemOf(field.Type) switch
        {
            _ when field.Name == "variable" => Question.OneOf(
                label,
                [("", "Unless it has a fixed term"), ("false", "No: customers keep the price signed")],
                Spell(value) == "false" ? "false" : ""
            ),
            _ when field.Name is "when" or "offsets" or "per" => Question.OneOf(
                label,
                [
                    ("", field.Name == "when" ? "Always" : Show.Title(SetupShape.WordsOf(field.Type)[0])),
                    .. SetupShape
                        .WordsOf(field.Type)
                        .Skip(field.Name == "when" ? 0 : 1)
                        .Select(word => (word, Show.Title(word))),
                ],
                Spell(value) is "bill" or "period" ? "" : Spell(value)
            ),
            _ when field.Quantity == Quantity.Percent => new(label, value is null ? "" : $"{value}%")
            {
                Hint = "Such as 5%.",
            },
            _ when field.Type == typeof(LocalDate) => new(label, Show.Sentence(Spell(value)))
            {
                Kind = QuestionKind.Date,
                IsRequired = isRequired,
            },
            _ when field.Type == typeof(bool) => new(label, value?.GetValue<bool>() == true),
            _ when field.Type.IsEnum => Question.OneOf(
                label,
                [
                    .. value is null ? [("", "Any")] : Array.Empty<(string, string)>(),
                    .. SetupShape.WordsOf(field.Type).Select(word => (word, Show.Title(word))),
                ],
                Spell(value)
            ),
            { } item when item == typeof(LocalDate) => new(label, Show.Sentence(Spell(value, "\n")))
            {
                Lines = 8,
                Hint = "One date on each line.",
            },
            { } item when !IsPlain(item) => new(label, Spell(value)) { Lines = 6, Hint = "JSON, as in a set-up file." },
            _ => new(label, Spell(value))
            {
                IsRequired = isRequired,
                Hint = Hints.GetValueOrDefault(field.Name),
                Lines = field.Name == "publicKey" ? 4 : 1,
            },
        };

    private static string DunsOf(string typed) =>
        Tdsp.All.FirstOrDefault(tdsp => Words.Letters(tdsp.Name) == Words.Letters(typed))?.Duns ?? typed;

    private static string[] Dates(string lines) =>
        [
            .. lines
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(line => Form.DateOf(line).Iso()),
        ];

    private static JsonNode? Parse(string json)
    {
        try
        {
            return JsonNode.Parse(json);
        }
        catch (JsonException)
        {
            throw new FormatException("it is not JSON.");
        }
    }

    private bool IsCheckbox(string label) => Form[label].Kind == QuestionKind.Checkbox;

    private object? Typed(string label, Field field) =>
        SetupShape.ItemOf(field.Type) switch
        {
            _ when IsCheckbox(label) => Form.Has(label),
            _ when field.Type == typeof(LocalDate) => Form.Date(label).Iso(),
            _ when field.Quantity is not null => Form.Text(label),
            _ when field.Name == "tdsp" => Form.Read(label, DunsOf),
            _ when field.Type == typeof(decimal) => Form.Number(label),
            _ when field.Type == typeof(Money) => Form.Money(label).Dollars,
            null => Form.Text(label),
            var item when item == typeof(LocalDate) => Form.Read(label, Dates),
            var item => IsPlain(item) ? Form.List(label) : Form.Read(label, Parse),
        };
}
