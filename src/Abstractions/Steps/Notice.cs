namespace PolySorb;

/// <summary>How much a notice matters.</summary>
public enum NoticeLevel
{
    /// <summary>A number may be wrong. A clean run has no warning.</summary>
    Warning,

    /// <summary>It only says what was done.</summary>
    Note,
}

/// <summary>Something that the user should know about a result. Programs go by its code, never by its words.</summary>
/// <param name="Code">One of <see cref="NoticeCodes"/>, or a plugin's own lower-case words joined by hyphens.</param>
/// <param name="Level">A warning or a note.</param>
/// <param name="Text">What was seen, how much it matters, and what to do. It names no rows.</param>
public sealed record Notice(string Code, NoticeLevel Level, string Text)
{
    /// <summary>The rows that it concerns, from 0 and in rising order; empty where it concerns the whole result.</summary>
    public IReadOnlyList<int> Rows { get; init; } = [];

    /// <summary>The further table that the rows belong to; null for the main table.</summary>
    public string? Table { get; init; }

    /// <summary>
    /// Notices of one topic, as from many rows, become the one with the largest <see cref="Size"/>. Null: only equal ones merge.
    /// </summary>
    public string? Topic { get; init; }

    /// <summary>How bad it is, on any scale that its topic keeps to.</summary>
    public double Size { get; init; }

    /// <summary>What the notices that merge with it have in common.</summary>
    internal object MergeKey => Topic is null ? this : (Code, Topic, Table);

    /// <summary>Says that a number may be wrong.</summary>
    public static Notice Warning(string code, string text) => new(code, NoticeLevel.Warning, text);

    /// <summary>Says what was done.</summary>
    public static Notice Note(string code, string text) => new(code, NoticeLevel.Note, text);

    /// <summary>The same as one of many on a topic, of which only the worst is shown.</summary>
    public Notice About(string topic, double size) => this with { Topic = topic, Size = size };

    internal static Notice Worst(IEnumerable<Notice> notices) =>
        notices.OrderByDescending(notice => notice.Size).ThenBy(notice => notice.Text, StringComparer.Ordinal).First();
}
