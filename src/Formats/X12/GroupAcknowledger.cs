namespace Rep.Formats.X12;

/// <summary>Builds the 997 for one received group, a transaction at a time.</summary>
internal sealed class GroupAcknowledger
{
    private readonly BodyBuilder verdicts = new("997");
    private int accepted;

    public void Add(Transaction transaction, IReadOnlyList<X12Fault> faults)
    {
        verdicts.Add("AK2", Element.Truncated(transaction.Set, 3), Element.Truncated(transaction.Control, 9));
        if (faults.Count == 0)
        {
            verdicts.Add("AK5", "A");
            accepted++;
            return;
        }

        foreach (var fault in faults.Where(fault => SetCode(fault.Kind) == 5))
        {
            verdicts.Add("AK3", Element.Truncated(fault.Segment, 3), fault.Position, "", SegmentCode(fault.Kind));
            if (fault.Element > 0)
                verdicts.Add("AK4", fault.Element, "", ElementCode(fault.Kind), fault.Value);
        }

        verdicts.Add(
            "AK5",
            ["R", .. faults.Select(fault => SetCode(fault.Kind)).Distinct().Select(code => (Element)code)]
        );
    }

    public Body Finish(GroupEnd end)
    {
        // Whole transactions are kept even when the group's trailer is wrong, so that is "accepted with errors".
        var verdict =
            accepted == end.Received ? (end.FaultCodes.Count == 0 ? "A" : "E")
            : accepted == 0 ? "R"
            : "P";
        return new BodyBuilder("997")
            .Add("AK1", Element.Truncated(end.Group.Code, 2), Element.Truncated(end.Group.Control, 9))
            .Add(verdicts.Build())
            .Add(
                "AK9",
                [verdict, end.Declared, end.Received, accepted, .. end.FaultCodes.Select(code => (Element)code)]
            )
            .Build();
    }

    private static int SetCode(FaultKind kind) =>
        kind switch
        {
            FaultKind.UnsupportedSet or FaultKind.TooLarge => 1,
            FaultKind.NoTrailer => 2,
            FaultKind.ControlNumbersDiffer => 3,
            FaultKind.WrongCount => 4,
            _ => 5,
        };

    private static int SegmentCode(FaultKind kind) =>
        kind switch
        {
            FaultKind.UnknownSegment => 1,
            FaultKind.UnexpectedSegment => 2,
            FaultKind.MissingSegment => 3,
            _ => 8,
        };

    private static int ElementCode(FaultKind kind) =>
        kind switch
        {
            FaultKind.MissingElement => 1,
            FaultKind.TooLong => 5,
            FaultKind.BadCode => 7,
            FaultKind.BadDate => 8,
            FaultKind.BadTime => 9,
            _ => 6,
        };
}
