namespace Rep.Storage.TakingOver;

public sealed record OurTotals(
    long Accounts,
    Money Current,
    Money PostCurrent,
    Money Over30,
    Money Over60,
    Money Over90,
    Money Over120,
    Money Deposits,
    Money OwedToTdsps,
    Money OwedToAgents,
    long ControlNumber
);
