using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Billing;
using Rep.Operations.Customers;

namespace Rep.Cli.Billing;

internal sealed class QuoteVerb : Verb
{
    public override Command Build()
    {
        var product = new Argument<string>("PRODUCT") { Description = "The product's code." };
        var tdsp = new Option<string>("--tdsp")
        {
            Description = "The wires company.",
            HelpName = "DUNS",
            Required = true,
            CustomParser = result => Parse(result, AccountRow.Duns),
        };
        var kwh = new Option<string[]>("--kwh")
        {
            Description = "A month's usage. Default: 500 1000 2000.",
            HelpName = "N",
            AllowMultipleArgumentsPerToken = true,
        };
        var customerClass = WordOption<CustomerClass>("--class", "Default: residential.");
        var format = FormatOption("text", "json");
        return OnBook(
            new Command("quote", "Price 30 days on a product, before tax.")
            {
                product,
                tdsp,
                kwh,
                customerClass,
                format,
            },
            async (call, book, _) =>
            {
                decimal[] usages = call.GetValue(kwh) is [_, ..] given ? [.. given.Select(Usage)] : [500, 1000, 2000];
                var quotes = await book.Get<Quotes>()
                    .For(
                        Actor.Operator,
                        call.GetValue(product)!,
                        call.GetValue(tdsp)!,
                        call.GetValue(customerClass) ?? default,
                        usages
                    );
                if (call.GetValue(format) == "json")
                    PrintJson(
                        quotes.Select(q => new
                        {
                            q.Kwh,
                            q.Total,
                            q.CentsPerKwh,
                            Lines = q.Lines.Select(l => new
                            {
                                l.Kind,
                                l.Label,
                                l.Quantity,
                                l.Price,
                                l.Amount,
                            }),
                        })
                    );
                else
                    quotes.ForEach(q =>
                        Console.WriteLine(
                            $"{q.Kwh.Spelled(), 10} kWh {q.Total, 12} {(q.CentsPerKwh is { } cents ? $"{cents, 6:0.0}¢ a kWh" : "")}"
                        )
                    );
                return Shell.Done;
            }
        );
    }

    private static decimal Usage(string text)
    {
        try
        {
            return NumberText.Number(text, DecimalMark.Point);
        }
        catch (FormatException error)
        {
            throw new WrongCallException($"--kwh: {error.Message}");
        }
    }
}
