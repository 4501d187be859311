namespace PolySorb.Acquisition;

/// <summary>The sets of valves that must never all be open.</summary>
internal sealed class Interlocks
{
    private readonly List<string[]> sets = [];

    public Interlocks(Rig rig)
    {
        foreach (var set in rig.Json[Setting]?.Items ?? [])
        {
            sets.Add([.. set.Items.Select(rig.ValveNamed).Distinct()]);
            if (sets[^1].Length < 2)
                throw set.Error("an interlock is a list of two or more valves, as in [[\"feed\", \"pump\"]]");
            if (Broken([.. rig.Valves.Where(valve => valve.IsSafeWhenOpen).Select(valve => valve.Name)]) is { } broken)
                throw set.Error($"the safe state itself has {broken}; change the 'safe' of one of these valves");
        }
    }

    public static Setting Setting { get; } =
        new("interlocks", SettingKind.List, "lists of valves that must never all be open at the same time")
        {
            Item = new("valves", SettingKind.Names, ""),
        };

    /// <summary>The first that these open valves break, in words; or null. Given a valve, only its own interlocks count.</summary>
    public string? Broken(IReadOnlyCollection<string> open, string? with = null) =>
        sets.Find(set => set.All(open.Contains) && (with is null || set.Contains(with))) is { } broken
            ? $"{string.Join(" and ", broken.Select(name => $"'{name}'"))} open together, which an interlock forbids"
            : null;
}
