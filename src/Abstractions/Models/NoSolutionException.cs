namespace PolySorb;

/// <summary>A valid question has no answer in this model. The point is reported as null with the reason, and the rest goes on.</summary>
/// <param name="reason">The physical reason, in the user's terms.</param>
public sealed class NoSolutionException(string reason) : Exception(reason);
