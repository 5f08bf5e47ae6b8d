namespace Rep.Domain;

/// <summary>
/// What was asked cannot be done, for a reason that the asker can act on. Any other exception is a fault of ours.
/// </summary>
public class Refusal(string reason) : Exception(reason);
