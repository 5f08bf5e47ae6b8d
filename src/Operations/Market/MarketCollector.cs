using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Imports;
using Rep.Operations.Usage;
using Rep.Operations.Work;
using Rep.Outside.Market;
using Rep.Outside.Market.Edm;
using Rep.Storage.Imports;
using Rep.Storage.Work;

namespace Rep.Operations.Market;

/// <summary>Takes in what partners send.</summary>
public sealed class MarketCollector(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    DataFolder dataFolder,
    Import import,
    Partners partnerLinks
)
{
    private static readonly CustomerFileImporter CustomerFiles = new();
    private static readonly Actor Transport = new(
        "market transport",
        new HashSet<Permission> { Permission.Import, Permission.ManageMarket, IntervalImport.Needs }
    );

    /// <summary>
    /// Returns how many files were taken. A partner that cannot be reached is a work item until it can.
    /// </summary>
    /// <param name="remoteToo">Whether to visit SFTP and FTPS servers as well as folders.</param>
    public async Task<int> Run(bool remoteToo, CancellationToken cancel)
    {
        await using var only = await database.Lock("collect", cancel);
        var catalogue = await catalogues.Current();
        var inbound = new DirectoryInfo(Path.Combine(dataFolder.Path, "inbound"));
        var unnamed = inbound.Exists
            ? inbound
                .EnumerateDirectories()
                .Select(folder => folder.Name)
                .Where(name => name.All(char.IsAsciiLetterOrDigit))
            : [];
        var taken = 0;
        foreach (
            var partner in catalogue
                .All<TradingPartner>()
                .Select(p => p.Duns)
                .Union(unnamed)
                .Select(duns => Partners.Of(duns, catalogue))
                .Where(p => p.Edm is null && ((remoteToo && !catalogue.IsShadow) || !p.IsRemote))
        )
        {
            string? fault;
            try
            {
                using var transport = partnerLinks.Transport(partner, catalogue);
                var collected = await transport.Collect((name, content) => Receive(name, content), cancel);
                (taken, fault) = (
                    taken + collected.Taken.Count,
                    collected.Failed is [var first, ..] ? $"{first.Name}: {first.Fault.Message}" : null
                );
            }
            catch (TransportFailure failure)
            {
                fault = failure.Message;
            }

            await Note(partner.Duns, fault);
        }

        return taken;
    }

    /// <summary>Answers a partner's NAESB EDM post. Null if no partner is set up to send one.</summary>
    public async Task<EdmAnswer?> Post(
        string? authorization,
        string? contentType,
        Stream body,
        CancellationToken cancel
    ) =>
        Partners.EdmMailbox(await catalogues.Current()) is { } mailbox
            ? await mailbox.Accept(authorization, contentType, body, (name, content) => Receive(name, content), cancel)
            : null;

    /// <summary>
    /// A partner may send only market files and LSE files.
    /// Anything else is stored and shown, and is never read as set-up, accounts or payments.
    /// </summary>
    private async Task Receive(string name, Stream content)
    {
        using var temporary = await TemporaryFile.Of(name, content.CopyToAsync);
        var why = await RefusalOf(temporary.File);
        if (why is null)
            return;

        var today = await clock.Today();
        await using var copy = temporary.File.Open();
        await database.Transact(async transaction =>
        {
            var hash = await transaction.Store(copy);
            if (!await transaction.HasFile(hash))
            {
                await transaction.AddUnknownFile(hash, name, copy.Length, today, clock.Now, Transport.Name);
            }

            await transaction.Write(
                new WorkItem(
                    "file-refused",
                    Worklists.InboundErrors,
                    hash,
                    $"{name} is kept, but some or all of it was refused. {why}"
                ).Raised(new Recipient("file", hash), today)
            );
        });
    }

    /// <summary>Imports a file, and gives the first thing that was refused.</summary>
    private async Task<string?> RefusalOf(InputFile file)
    {
        var head = file.Head(FileImporter.HeadBytes);
        if (X12Reader.Recognises(head))
            return FirstRefusal(await import.Known(Transport, new X12File(file)));
        if (CustomerFiles.Recognises(file, head))
            return FirstRefusal(await import.Known(Transport, OneCommitFile.Of(file, CustomerFiles)));

        try
        {
            using var zip = Archive.Is(file) ? Archive.Unpack(file) : null;
            var feed = (zip?.Files ?? [file])
                .Select(each => IntervalImporter.Recognise(each, each.Head(FileImporter.HeadBytes)))
                .ToList();
            if (feed.Count == 0 || feed.Exists(each => each?.Kind != LseImporter.Kind))
                return "It is not X12, a customer file or LSE.";
            return FirstRefusal(await import.Run(Transport, finder => finder.IntervalFiles.AddRange(feed!)));
        }
        catch (InputFault fault)
        {
            return fault.Cause;
        }

        static string? FirstRefusal(ImportReport report) =>
            report.Files.SelectMany(each => each.Refusals).FirstOrDefault();
    }

    private async Task Note(string duns, string? fault)
    {
        var item = new WorkItem(
            "collect-failed",
            Worklists.InboundErrors,
            duns,
            $"Files cannot be collected from {duns}: {fault}"
        )
        {
            Cause = duns,
            DaysToSolve = 0,
        }.Held(new Recipient("transport", duns), await clock.Today());
        if (await database.IsWorkItemOpen(item.Id) != fault is not null)
            await database.Write(fault is null ? new WorkItemClosed(item.Id, item.Opened, null) : item);
    }
}

internal sealed class CollectMarketFiles(MarketCollector collecting) : Job
{
    public override Permission Permission => Permission.ManageMarket;

    public override Duration? Every => Duration.FromMinutes(2);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await collecting.Run(remoteToo: true, cancel) is > 0 and var files ? $"{files} taken" : null;
}

internal sealed class WatchFolders(MarketCollector collecting) : Job
{
    public override Permission Permission => Permission.Administer;

    public override Duration? Every => Duration.FromSeconds(1);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await collecting.Run(remoteToo: false, cancel) is > 0 and var files ? $"{files} taken" : null;
}
