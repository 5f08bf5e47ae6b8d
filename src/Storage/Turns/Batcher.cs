using System.Threading.Channels;

namespace Rep.Storage;

/// <summary>
/// Serves many callers with one trip to the database: whatever has queued while the last trip ran goes in the next.
/// </summary>
public abstract class Batcher<TAsk, TAnswer> : IAsyncDisposable
{
    private readonly Channel<Call> queue = Channel.CreateUnbounded<Call>();
    private readonly SemaphoreSlim gathering = new(1, 1);
    private readonly Task running;

    /// <param name="lanes">How many trips may be under way at once.</param>
    protected Batcher(int limit, int lanes = 1) =>
        running = Task.WhenAll(Enumerable.Range(0, lanes).Select(_ => Task.Run(() => Run(limit))));

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await running;
        gathering.Dispose();
    }

    protected Task<TAnswer> Enqueue(TAsk ask)
    {
        var call = new Call(ask);
        ObjectDisposedException.ThrowIf(!queue.Writer.TryWrite(call), this);
        return call.Task;
    }

    /// <summary>Answers every call. If it throws, those that it had not answered get the error.</summary>
    protected abstract Task Serve(Call[] calls);

    /// <summary>Lets more calls queue before a trip, where that is worth the wait.</summary>
    protected virtual Task Linger(Func<int> queued) => Task.CompletedTask;

    private async Task Run(int limit)
    {
        while (await Gather(limit) is [_, ..] calls)
        {
            try
            {
                await Serve(calls);
            }
            catch (Exception error)
            {
                Array.ForEach(calls, call => call.TrySetException(error));
            }
        }
    }

    private async Task<Call[]> Gather(int limit)
    {
        await gathering.WaitAsync();
        if (await queue.Reader.WaitToReadAsync())
            await Linger(() => queue.Reader.Count);
        var calls = new List<Call>();
        while (calls.Count < limit && queue.Reader.TryRead(out var call))
            calls.Add(call);
        gathering.Release();
        return [.. calls];
    }

    protected sealed class Call(TAsk ask)
        : TaskCompletionSource<TAnswer>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TAsk Ask => ask;
    }
}
