using Rep.Operations;
using Rep.Storage;
using Spectre.Console;

namespace Rep.Cli;

/// <summary>A progress bar on a terminal. Elsewhere, nothing.</summary>
internal static class Progress
{
    /// <summary>Shows how much of the book's queue of messages has been applied while some work runs.</summary>
    public static async Task<T> Of<T>(Book book, string title, Task<T> work)
    {
        if (Console.IsErrorRedirected || await Task.WhenAny(work, Task.Delay(700)) == work)
            return await work;

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        await console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .StartAsync(async context =>
            {
                var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
                while (await Task.WhenAny(work, Task.Delay(1000)) != work)
                {
                    var pending = await book.Database.CountPendingMessages();
                    (bar.IsIndeterminate, bar.MaxValue) = (pending == 0, Math.Max(bar.MaxValue, pending + 1));
                    bar.Value = bar.MaxValue - pending - 1;
                }
            });
        return await work;
    }
}
