using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Rep.Formats.Tables;

namespace Rep.Portal.Frame;

internal sealed class Errand(string owner, string title)
{
    public string Owner => owner;

    public string Title => title;

    public string Id { get; } = UniqueId.New();
    public (int Done, int Of) Progress { get; private set; }

    public string? Result { get; set; }

    public bool Failed { get; set; }

    /// <summary>
    /// When it ended, as a timestamp. A page that began to load before then may not show all that it did.
    /// </summary>
    public long? EndedAt { get; set; }

    public string? ShownAt { get; set; }

    public Task Work { get; set; } = Task.CompletedTask;

    /// <summary>What was refused of the work. The page shows the first few, and offers them all as a file.</summary>
    public List<string> Refusals { get; } = [];

    public void Report(int done, int of) => Progress = (done, of);
}

/// <summary>
/// Long work. It belongs to the server and not to a page, so it goes on when the tab is closed, and every page of its
/// owner shows it.
/// </summary>
internal sealed class Errands(ILogger<Errands> log)
{
    private readonly ConcurrentDictionary<Errand, long> all = new();

    public IEnumerable<Errand> Of(string owner) =>
        all.Where(each => each.Key.Owner == owner).OrderBy(each => each.Value).Select(each => each.Key);

    public void Forget(Errand errand) => all.TryRemove(errand, out _);

    /// <param name="work">Returns what to tell its owner.</param>
    public Errand Start(Actor actor, string title, Func<Errand, Task<string>> work)
    {
        foreach (var old in Of(actor.Name).Where(old => old.Result is not null))
            Forget(old);
        var errand = new Errand(actor.Name, title);
        errand.Work = Task.Run(async () =>
        {
            try
            {
                errand.Result = await work(errand);
            }
            catch (Exception error)
            {
                var expected = error is Refusal or NotPermittedException or InputFault;
                if (!expected)
                    log.LogError(error, "Long work failed");
                (errand.Failed, errand.Result) = (
                    true,
                    expected
                        ? error.Message
                        : "It failed, and the server's log has the cause. It is safe to start it again."
                );
            }

            errand.EndedAt = Stopwatch.GetTimestamp();
        });
        all[errand] = Environment.TickCount64;
        return errand;
    }
}
