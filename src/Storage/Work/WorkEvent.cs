namespace Rep.Storage.Work;

[Table("work_history", Write.InsertIfNew)]
public sealed record WorkEvent(string Id, string Item, Instant At, string Actor, string Action, string? Note) : Row;
