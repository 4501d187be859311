namespace PolySorb.Data;

/// <summary>Texts that each hold from one row of a grid until the next one's.</summary>
internal sealed class BlockValues
{
    private readonly List<int> starts = [];
    private readonly List<string> texts = [];

    public int Count => starts.Count;

    /// <summary>The rows must rise.</summary>
    public void Add(int firstRow, string text)
    {
        if (starts is [.., var last] && last == firstRow)
        {
            texts[^1] = text;
            return;
        }

        starts.Add(firstRow);
        texts.Add(text);
    }

    public string At(int row)
    {
        var found = starts.BinarySearch(row);
        return found == -1 ? "" : texts[found < 0 ? ~found - 1 : found];
    }
}
