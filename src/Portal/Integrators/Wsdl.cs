using System.Xml.Linq;

namespace Rep.Portal.Integrators;

/// <summary>WSDL 1.1 for SOAP 1.1, document/literal wrapped.</summary>
internal sealed class Wsdl(ApiCalls calls)
{
    public const string IdempotencyKey = "idempotencyKey";

    public static readonly XNamespace Ours = "urn:rep:api:v1";

    private static readonly XNamespace W = "http://schemas.xmlsoap.org/wsdl/";
    private static readonly XNamespace Soap = "http://schemas.xmlsoap.org/wsdl/soap/";
    private static readonly XNamespace Xs = "http://www.w3.org/2001/XMLSchema";

    public XElement Build(string address) =>
        new(
            W + "definitions",
            Name("Rep"),
            new XAttribute("targetNamespace", Ours),
            Prefix("wsdl", W),
            Prefix("soap", Soap),
            Prefix("xs", Xs),
            Prefix("tns", Ours),
            new XElement(W + "types", Schema()),
            calls
                .All.SelectMany(call => new[] { call.Name, $"{call.Name}Response" })
                .Select(name => new XElement(
                    W + "message",
                    Name($"{name}Message"),
                    new XElement(W + "part", Name("parameters"), Own("element", name))
                )),
            new XElement(
                W + "portType",
                Name("RepPort"),
                calls.All.Select(call => new XElement(
                    W + "operation",
                    Name(call.Name),
                    new XElement(W + "documentation", call.Summary),
                    new XElement(W + "input", Own("message", $"{call.Name}Message")),
                    new XElement(W + "output", Own("message", $"{call.Name}ResponseMessage"))
                ))
            ),
            new XElement(
                W + "binding",
                Name("RepBinding"),
                Own("type", "RepPort"),
                new XElement(
                    Soap + "binding",
                    new XAttribute("style", "document"),
                    new XAttribute("transport", "http://schemas.xmlsoap.org/soap/http")
                ),
                calls.All.Select(call => new XElement(
                    W + "operation",
                    Name(call.Name),
                    new XElement(Soap + "operation", new XAttribute("soapAction", $"{Ours}/{call.Name}")),
                    Literal("input"),
                    Literal("output")
                ))
            ),
            new XElement(
                W + "service",
                Name("Rep"),
                new XElement(
                    W + "port",
                    Name("RepPort"),
                    Own("binding", "RepBinding"),
                    new XElement(Soap + "address", new XAttribute("location", address))
                )
            )
        );

    private XElement Schema() =>
        new(
            Xs + "schema",
            new XAttribute("targetNamespace", Ours),
            new XAttribute("elementFormDefault", "qualified"),
            Field
                .Records(
                    calls
                        .All.SelectMany(call => Field.Of(call.Request).Concat(Field.Of(call.Answer)))
                        .Select(field => field.Type)
                )
                .Select(record => new XElement(
                    Xs + "complexType",
                    Name(Field.NameOf(record)),
                    Sequence(Field.Of(record))
                )),
            calls.All.SelectMany(call =>
                new[]
                {
                    Wrapper(
                        call.Name,
                        call.Changes
                            ? Field
                                .Of(call.Request)
                                .Prepend(new Field(IdempotencyKey, typeof(string), false, true, null))
                            : Field.Of(call.Request)
                    ),
                    Wrapper($"{call.Name}Response", Field.Of(call.Answer)),
                }
            )
        );

    private static XElement Wrapper(string name, IEnumerable<Field> fields) =>
        new(Xs + "element", Name(name), new XElement(Xs + "complexType", Sequence(fields)));

    private static XElement Sequence(IEnumerable<Field> fields) =>
        new(
            Xs + "sequence",
            fields.Select(field => new XElement(
                Xs + "element",
                Name(field.Name),
                new XAttribute(
                    "type",
                    PlainType.Of(field.Type) is { } plain ? $"xs:{plain.Xml}" : $"tns:{Field.NameOf(field.Type)}"
                ),
                new XAttribute("minOccurs", field.IsRequired && !field.IsList ? 1 : 0),
                field.IsList ? new XAttribute("maxOccurs", "unbounded") : null,
                (field.Type.IsEnum ? $"One of {string.Join(", ", PlainType.Choices(field.Type))}." : field.Description)
                    is { } note
                    ? new XElement(Xs + "annotation", new XElement(Xs + "documentation", note))
                    : null
            ))
        );

    private static XElement Literal(string direction) =>
        new(W + direction, new XElement(Soap + "body", new XAttribute("use", "literal")));

    private static XAttribute Name(string name) => new("name", name);

    private static XAttribute Own(string attribute, string name) => new(attribute, $"tns:{name}");

    private static XAttribute Prefix(string prefix, XNamespace space) => new(XNamespace.Xmlns + prefix, space);
}
