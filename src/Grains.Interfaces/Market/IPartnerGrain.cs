using Rep.Domain.Market;

namespace Rep.Grains.Interfaces.Market;

/// <summary>A trading partner: its control numbers, and the files that go to it.</summary>
public interface IPartnerGrain : IGrainWithStringKey
{
    /// <summary>Its counters, pauses and back-off.</summary>
    Task<PartnerRow> Standing();

    /// <summary>Fixes a file's bytes, control numbers and members, before it is sent.</summary>
    Task SealFile(ChangeRequest request, SealFile file);

    /// <summary>The same for a file that is not X12.</summary>
    Task SealFlatFile(ChangeRequest request, OutboundFile file);

    Task RecordDelivery(ChangeRequest request, OutboundFile file);

    /// <summary>The next try waits longer than the last.</summary>
    Task RecordFailure(ChangeRequest request, string cause);

    /// <summary>Gives up an undelivered file in which some disconnections are no longer cleared.</summary>
    Task AbandonFile(ChangeRequest request, OutboundFile file, ImmutableArray<string> uncleared);

    /// <summary>A queued transaction breaks the market's field rules, so it is not sent.</summary>
    Task RejectOutbound(ChangeRequest request, string outbound, string faults);

    Task PauseSending(ChangeRequest request, string what, bool isPaused);

    /// <summary>Goes on from well above the highest number that the partner may have seen.</summary>
    Task MoveControlNumbers(ChangeRequest request, long highestUsed);
}
