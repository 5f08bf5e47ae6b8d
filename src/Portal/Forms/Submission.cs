namespace Rep.Portal.Forms;

/// <summary>
/// The way of every staff form, from its fields to its result: check all the fields, follow the record if others may
/// have changed it, show the review, and send. It stops at the first step that needs the person again.
/// </summary>
public sealed class Submission(Form form, string button, Func<Form, Task<Feedback?>> submit)
{
    public Form Form => form;
    public string Button => Review?.Button ?? (Reviewer is null ? button : "Review");
    public string? Note { get; init; }

    /// <summary>The review that is on the screen in place of the fields.</summary>
    public Review? Review { get; private set; }

    public bool HasCheckedWarnings { get; set; }
    public bool IsDone { get; private set; }
    public Feedback? Result { get; private set; }

    /// <summary>Runs <see cref="Advance"/> as the signed-in user, and puts any refusal on the form.</summary>
    public Func<Task> Send { get; set; } = () => Task.CompletedTask;

    internal Func<Form, Task<Review>>? Reviewer { get; init; }

    public void GoBack()
    {
        Review = null;
        form.ClearFaults();
    }

    internal async Task Advance()
    {
        if (!form.Check() || !await IsReviewed())
            return;

        Result = await submit(form);
        IsDone = !form.HasFaults;
    }

    internal void Refuse(Exception refusal)
    {
        Review = null;
        form.Blame(refusal);
    }

    // The review is worked out again when it is confirmed, so what is agreed to is never out of date.
    private async Task<bool> IsReviewed()
    {
        if (Reviewer is null)
            return true;

        var latest = await Reviewer(form);
        if (!latest.SaysTheSameAs(Review))
        {
            form.Fault = Review is null ? null : "This has changed while you were looking. Check it again.";
            (Review, HasCheckedWarnings) = (latest, false);
            return false;
        }

        if (latest.Warnings.Count > 0 && !HasCheckedWarnings)
            form.Fault = "Tick the box if this is right, or go back.";
        return form.Fault is null;
    }
}
