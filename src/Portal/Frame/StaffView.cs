using System.Diagnostics;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.Extensions.Logging;
using MudBlazor;
using Rep.Domain.Catalogue;
using Rep.Domain.Turns;
using Rep.Formats.Tables;
using Rep.Portal.Access;

namespace Rep.Portal.Frame;

/// <summary>
/// A page, or a part of one, for signed-in staff. It reads in <see cref="Load"/>. How it changes things is in
/// StaffView.Actions.cs.
/// </summary>
[Authorize]
public abstract partial class StaffView : ComponentBase
{
    private bool reloadsWithParent = true;
    private Task loading = Task.CompletedTask;

    /// <summary>
    /// The address. Blazor leaves a page alone while its parameters stay the same, and a page must follow its tabs,
    /// filters and sorts.
    /// </summary>
    [Parameter]
    public string? Visited { get; set; }

    /// <summary>Whether <see cref="Load"/> has succeeded.</summary>
    internal bool Ready { get; private set; }

    /// <summary>Why it did not.</summary>
    internal string? Fault { get; private set; }

    /// <summary>Counts the loads. The parts of a page load again when it rises.</summary>
    internal int Loads { get; private set; }

    /// <summary>The address that the latest load was for.</summary>
    internal string? Loaded { get; private set; }

    /// <summary>When the latest load began, as a timestamp.</summary>
    internal long LoadBeganAt { get; private set; }

    internal bool Busy { get; private set; }

    internal string User => Actor.Name;

    [Inject]
    private protected NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private protected IServiceProvider Services { get; set; } = null!;

    [Inject]
    private protected Database Database { get; set; } = null!;

    [Inject]
    private protected GrainClient Grains { get; set; } = null!;

    [Inject]
    private protected Outbox Outbox { get; set; } = null!;

    [Inject]
    private protected CatalogueStore Catalogues { get; set; } = null!;

    [Inject]
    private protected BookClock Clock { get; set; } = null!;

    [Inject]
    private protected StaffSessions StaffSessions { get; set; } = null!;

    private protected Actor Actor { get; private set; } = new("", new HashSet<Permission>());

    private protected Catalog Catalogue { get; private set; } = null!;

    private protected LocalDate Today => Catalogue.DateAt(Clock.Now);

    private protected virtual Permission? Needs => Permission.View;

    [CascadingParameter(Name = nameof(Whole))]
    private StaffView? Whole { get; set; }

    private (int Loads, string Address) Seen { get; set; }

    private bool HasJustLoaded => Stopwatch.GetElapsedTime(LoadBeganAt) < TimeSpan.FromSeconds(1);

    /// <summary>
    /// Whether a part can be drawn before it has loaded. A page always can, since its <c>Screen</c> waits.
    /// </summary>
    private protected virtual bool ShowsLoading => false;

    // Blazor draws a component at its first await, which on PostgreSQL comes before it has read anything.
    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        if (Whole is not null && Loads == 0)
        {
            (Actor, Catalogue) = (Whole.Actor, Whole.Catalogue);
            if (!ShowsLoading)
                await Task.WhenAll(OnParametersSetAsync(), loading);
        }

        await base.SetParametersAsync(ParameterView.Empty);
    }

    protected override async Task OnParametersSetAsync()
    {
        // A part is given its parameters at each keystroke in its page, and must not query each time.
        var now = (Whole?.Loads ?? 0, Navigation.Uri + Identity);
        if (!reloadsWithParent && Seen == now)
            return;
        (Seen, reloadsWithParent) = (now, Whole is null);
        await Reload();
    }

    /// <summary>
    /// What a part shows, where its parameters can change while the page and its address stay the same.
    /// </summary>
    private protected virtual string Identity => "";

    private protected virtual Task Load() => Task.CompletedTask;

    /// <summary>Loads run one after another, so that a slow one never overwrites a later one.</summary>
    internal Task Reload() => loading = ReloadAfter(loading);

    private Task CheckAndLoad()
    {
        if (Needs is { } permission)
            Actor.Need(permission);
        return Load();
    }

    private async Task ReloadAfter(Task earlier)
    {
        await earlier.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        var address = Visited;
        LoadBeganAt = Stopwatch.GetTimestamp();
        var refusal = await Attempt(CheckAndLoad, isIdentified: Loads == 0 && Whole is { HasJustLoaded: true });
        Fault = Show.Sentence(refusal?.Message);
        (Ready, Loads, Loaded) = (Fault is null, Loads + 1, address);
        StateHasChanged();
    }

    /// <summary>Does some work as the user now stands, and says why it failed, if it did.</summary>
    /// <param name="saw">What their screen showed when they asked.</param>
    /// <param name="isIdentified">Whether this is the first load of a part whose page has just looked them up.</param>
    private async Task<Exception?> Attempt(Func<Task> work, ShownVersion? saw = null, bool isIdentified = false)
    {
        try
        {
            if (!isIdentified && !await Identify(saw))
            {
                Navigation.NavigateTo(Links.SignIn(Navigation), forceLoad: true);
                return new Refusal("Your session has ended. Sign in again.");
            }

            await work();
            return null;
        }
        catch (Exception error) when (error is Refusal or NotPermittedException or InputFault)
        {
            return error;
        }
        catch (Exception error) when (error is not NavigationException)
        {
            Services.GetRequiredService<ILogger<StaffView>>().LogError(error, "{Page} failed", GetType().Name);
            return new Refusal(
                "Rep could not finish that. Try again; if it fails again, the server's log has the cause."
            );
        }
    }

    private async Task<bool> Identify(ShownVersion? saw)
    {
        var state = await Services.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync();
        if (await StaffSessions.ActorOf(state.User) is not { } actor)
            return false;

        (Actor, Catalogue) = (actor with { Saw = saw }, await Catalogues.Current());
        return true;
    }
}
