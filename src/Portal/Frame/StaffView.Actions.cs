using MudBlazor;
using Rep.Domain.Turns;

namespace Rep.Portal.Frame;

public abstract partial class StaffView
{
    /// <summary>The record that a page is about. Every action on the page is checked against it.</summary>
    private protected virtual ShownRecord? Showing => null;

    private StaffView Page => Whole?.Page ?? this;

    /// <summary>Runs an action at once, unless one is running, says how it went, and loads the page again.</summary>
    private protected async Task Act(Func<Task<Feedback?>> action)
    {
        if (Busy)
            return;

        Busy = true;
        Feedback? result = null;
        var refusal = await Attempt(async () => result = await action(), Page.Showing?.Version);
        await Finish(refusal is null ? result : new Feedback(refusal.Message, Severity.Error));
        Busy = false;
    }

    /// <summary>The same for an action whose result is the page itself.</summary>
    private protected Task Run(Func<Task> action) =>
        Act(async () =>
        {
            await action();
            return null;
        });

    /// <summary>
    /// Asks for some fields in a dialog, which stays open with what was typed until <paramref name="submit"/> succeeds.
    /// </summary>
    /// <param name="saw">The version of a row, where the form is not about the page's own record.</param>
    private protected Task Prompt(
        string title,
        string button,
        IEnumerable<Question> fields,
        Func<Form, Task<Feedback?>> submit,
        string? note = null,
        ShownVersion? saw = null
    ) => Open(title, new Submission(new Form([.. fields]), button, submit) { Note = note }, saw);

    /// <summary>The same with a review before it is sent, as everything has that moves money.</summary>
    private protected Task PromptAndReview(
        string title,
        IEnumerable<Question> fields,
        Func<Form, Task<Review>> review,
        Func<Form, Task<Feedback?>> submit,
        string? note = null,
        ShownVersion? saw = null
    ) => Open(title, new Submission(new Form([.. fields]), title, submit) { Note = note, Reviewer = review }, saw);

    /// <summary>
    /// Edits a record, and saves only the fields that the user changed. The record is read again first: the other
    /// fields follow it, and one that a colleague has changed too is shown before it is replaced.
    /// </summary>
    /// <param name="save">Is given the record as it was read again.</param>
    private protected Task Edit<T>(
        string title,
        T shown,
        Func<Task<T?>> readAgain,
        Func<T, IEnumerable<Question>> fields,
        Func<Form, T, Task<Feedback?>> save,
        string? note = null
    )
        where T : class
    {
        return Prompt(title, "Save", fields(shown), Save, note);

        async Task<Feedback?> Save(Form form)
        {
            await using var only = await Database.Lock($"edit-{typeof(T).Name}");
            var latest = await readAgain() ?? throw new Refusal("Someone else has removed this since you opened it.");
            form.Follow(fields(latest));
            if (form.HasFaults)
                return null;
            return form.Questions.Any(question => question.IsChanged)
                ? await save(form, latest)
                : Feedback.NothingToSave;
        }
    }

    /// <summary>Sends a form that lies in the page. What is refused is shown under its field.</summary>
    /// <param name="isWhole">False for a step that needs only some of the fields.</param>
    private protected Task Submit(Form form, Func<Task> step, bool isWhole = true) =>
        Run(async () =>
        {
            form.ClearFaults();
            try
            {
                if (!isWhole || form.Check())
                    await step();
            }
            catch (Refusal refusal)
            {
                form.Blame(refusal);
            }
        });

    /// <summary>
    /// Within an action, starts work that may be long. The page shows its progress, and then its result.
    /// </summary>
    private protected async Task<Feedback?> InBackground(string title, Func<Errand, Task<string>> work)
    {
        await Task.WhenAny(Services.GetRequiredService<Errands>().Start(Actor, title, work).Work, Task.Delay(500));
        return null;
    }

    private async Task Open(string title, Submission submission, ShownVersion? saw)
    {
        if (Busy)
            return;

        Busy = true;
        var shown = saw is null ? Page.Showing : null;
        var sending = Task.CompletedTask;
        submission.Send = () => sending = Send();

        // With nothing to fill in, a form opens on its review.
        if (submission is { Reviewer: not null, Form.Questions: [] })
            await Send();

        var parameters = new DialogParameters { [nameof(FormDialog.Of)] = submission };
        var dialog = await Services.GetRequiredService<IDialogService>().ShowAsync<FormDialog>(title, parameters);
        await dialog.Result;

        // Escape, or the browser's Back, closes the dialog and does not stop what it has sent.
        await sending;
        Busy = false;
        if (submission.IsDone)
            await Finish(submission.Result);

        async Task Send()
        {
            if (await Attempt(submission.Advance, saw ?? shown?.Version) is not { } refusal)
                return;

            submission.Refuse(refusal);
            await Page.Reload();
            if (refusal is StaleRefusal && shown is not null && Page.Showing is { } latest)
                (submission.Form.Fault, shown) = ($"{refusal.Message}\n{shown.ChangesUpTo(latest)}", latest);
        }
    }

    private async Task Finish(Feedback? feedback)
    {
        await Outbox.SettleBriefly();
        await Page.Reload();
        Tell(feedback);
    }

    private protected void Tell(Feedback? feedback)
    {
        if (feedback is null)
            return;

        // What went wrong stays until it has been read.
        Services
            .GetRequiredService<ISnackbar>()
            .Add(Show.Sentence(feedback.Text), feedback.Tone, options =>
                options.RequireInteraction = feedback.Tone != Severity.Success
            );
    }
}
