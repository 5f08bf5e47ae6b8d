using Rep.Domain.Commercial;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Commercial;
using Rep.Storage;
using Rep.Storage.Commercial;

namespace Rep.Cli.Commercial;

internal sealed class OfferVerb : Verb
{
    private readonly Argument<string> id = new("OFFER") { Description = "Such as Q1001." };

    public override Command Build() =>
        new("offer", "Quote a business's meters, and make its contracts.")
        {
            Requesting(),
            Listing(),
            Pricing(),
            OnBook(new Command("show", "Say how it stands, and why any meter is held.") { id }, async (call, book, _) =>
                await Show(book, call.GetValue(id)!)
            ),
            Printing(),
            Accepting(),
            OnBook(new Command("withdraw", "Close one that will not be accepted.") { id }, async (call, book, _) =>
            {
                await book.Get<OfferDesk>().Withdraw(Actor.Operator, call.GetValue(id)!);
                return await Show(book, call.GetValue(id)!);
            }),
        };

    private static Option<string> Text(string name, string description, string help = "TEXT", bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = help,
            Required = required,
        };

    private static Option<decimal?> Number(string name, string description, Func<string, decimal>? read = null) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
                Parse<decimal?>(result, text => read?.Invoke(text) ?? NumberText.Number(text, DecimalMark.Point)),
        };

    private static Option<decimal?> Margin() =>
        Number("--margin", "Dollars a MWh, in place of the setting quoteMargin.");

    private static async Task<int> Show(Book book, string id)
    {
        var offer = await book.Get<OfferDesk>().Find(Actor.Operator, id);
        var meters = await book.Database.MetersOfOffer(offer.Id);
        Console.WriteLine(
            $"{offer.Id} for {offer.Name}, account {offer.Account}: {offer.StatusOn(await book.Today()).Phrase()}"
        );
        if (offer.Price is { } price)
        {
            Console.WriteLine(
                $"${price.PerKwh.Spelled()} a kWh, in version {offer.Version}, good through {offer.Expires?.Iso()}"
            );
            if (price.Cost is { } cost)
                Console.WriteLine(
                    $"For a MWh: energy {cost.Energy:F2}, losses {cost.Losses:F2}, ancillary {cost.Ancillary:F2}, fees {cost.Fees:F2}, margin {price.Margin:F2}, broker {offer.Terms.Mils:F2}"
                );
            price.Cautions.ToList().ForEach(Console.WriteLine);
        }

        Console.WriteLine(
            $"Meters: {string.Join(", ", meters.CountBy(meter => meter.Stage).Select(stage => $"{stage.Value:N0} {stage.Key.Phrase()}"))}"
        );
        foreach (var held in meters.Where(meter => meter.Stage == MeterStage.Held).Take(50))
            Console.WriteLine($"  meter {held.Line}, {held.Esiid}: {held.Problem}");
        return Shell.Done;
    }

    private static Command Requesting()
    {
        var list = new Argument<string>("METERS") { Description = "A table with a column esiid." };
        var name = Text("--name", "The business.", required: true);
        var product = Text("--product", "One with an energy price, which the quote replaces.", "CODE", required: true);
        var start = DateOption("--start", "The contract's first day.");
        var months = CountOption("--months", "The term.", 12, OfferTerms.MostMonths);
        var account = Text("--account", "One that the book has, to renew it or add meters.", "ACCOUNT");
        var authority = Text("--authority", "Who signed the letter of authority, and when.");
        var email = Text("--email", "The business's.");
        var phone = Text("--phone", "The business's.");
        var broker = Text("--broker", "An active broker.", "AGENT");
        var mils = Number("--mils", "The broker's fee.");
        var advance = Number("--advance-share", "The fraction of a year's fee to pay in advance.", Quantities.Rate);
        var bandwidth = Number("--bandwidth", "A fraction, such as 0.2.", Quantities.Rate);
        var dueDays = Number("--due-days", "Net terms.", text => NumberText.WholeNumber(text, DecimalMark.Point));
        var margin = Margin();
        var matrix = new Option<bool>("--matrix") { Description = "Take today's matrix prices." };
        start.Required = true;
        return OnBook(
            new Command("request", "Ask for the meters' history. The same request on one day makes one offer.")
            {
                list,
                name,
                product,
                start,
                months,
                account,
                authority,
                email,
                phone,
                broker,
                mils,
                advance,
                bandwidth,
                dueDays,
                margin,
                matrix,
            },
            async (call, book, _) =>
            {
                var terms = new OfferTerms(
                    call.GetValue(name)!,
                    call.GetValue(product)!,
                    call.GetValue(start)!.Value,
                    call.GetValue(months),
                    call.GetValue(authority)
                )
                {
                    Email = call.GetValue(email),
                    Phone = call.GetValue(phone),
                    Broker = call.GetValue(broker),
                    Mils = call.GetValue(mils) ?? 0,
                    AdvanceShare = call.GetValue(advance),
                    Bandwidth = call.GetValue(bandwidth),
                    DueDays = (int?)call.GetValue(dueDays),
                    Margin = call.GetValue(margin),
                    FromMatrix = call.GetValue(matrix),
                };
                var file = InputFile.At(call.GetValue(list)!);
                await using var bytes = file.Open();
                var request = WorkItem.Digest(
                    $"{await book.Today()} {terms} {call.GetValue(account)} {Convert.ToHexString(await System.Security.Cryptography.SHA256.HashDataAsync(bytes, default))}"
                );
                var offer = await book.Get<OfferDesk>()
                    .Request(Actor.Operator, terms, file, call.GetValue(account), request);
                if (offer is { Version: 0, IsOpen: true })
                    await book.Get<OfferPricing>().Price(Actor.Operator, offer.Id, waits: true);
                return await Show(book, offer.Id);
            }
        );
    }

    private Command Listing()
    {
        var list = new Argument<string>("METERS") { Description = "The whole list, corrected." };
        return OnBook(
            new Command("list", "Put a corrected list in place of its meters.") { id, list },
            async (call, book, _) =>
            {
                await book.Get<OfferDesk>()
                    .ReplaceList(Actor.Operator, call.GetValue(id)!, InputFile.At(call.GetValue(list)!));
                return await Show(book, call.GetValue(id)!);
            }
        );
    }

    private Command Pricing()
    {
        var margin = Margin();
        return OnBook(
            new Command("price", "Price it on today's curve, with the meters that are ready.") { id, margin },
            async (call, book, _) =>
            {
                var offer = await book.Get<OfferPricing>()
                    .Price(Actor.Operator, call.GetValue(id)!, call.GetValue(margin));
                await Show(book, offer.Id);
                return offer.Price is null ? Shell.Failed : Shell.Done;
            }
        );
    }

    private Command Printing()
    {
        var file = Text("--out", "The file to write.", "FILE", required: true);
        return OnBook(
            new Command("pdf", "Write it for the customer to sign.") { id, file },
            async (call, book, cancel) =>
            {
                var offer = await book.Get<OfferDesk>().Find(Actor.Operator, call.GetValue(id)!);
                await File.WriteAllBytesAsync(
                    call.GetValue(file)!,
                    await OfferPapers.Pdf(book.Database, offer, await book.Get<CatalogueStore>().Current()),
                    cancel
                );
                return Shell.Done;
            }
        );
    }

    private Command Accepting()
    {
        var signed = Text("--signed", "The signed offer, which is kept.", "FILE", required: true);
        var version = Number(
            "--signed-version",
            "The version printed on it. It is refused if there is a later one.",
            text => NumberText.WholeNumber(text, DecimalMark.Point)
        );
        return OnBook(
            new Command("accept", "Make its contracts, and place their orders.") { id, signed, version },
            async (call, book, _) =>
            {
                await book.Get<OfferContracts>()
                    .Accept(
                        Actor.Operator,
                        call.GetValue(id)!,
                        InputFile.At(call.GetValue(signed)!),
                        (int?)call.GetValue(version)
                    );
                return await Show(book, call.GetValue(id)!);
            }
        );
    }
}
