using static PolySorb.DataQuantities;

namespace PolySorb.Data;

/// <summary>A column whose name, or whose entry in <c>columns</c>, says that it may hold a quantity.</summary>
/// <param name="Written">The column and its unit as written.</param>
/// <param name="Gas">The gas that it names.</param>
internal sealed record Candidate(ColumnUnit Written, string? Gas)
{
    public SourceColumn Column => Written.Column;

    /// <summary>What it holds, and in which unit; null where its unit does not tell.</summary>
    public (DataQuantity Quantity, Unit Unit)? Holds { get; init; }

    /// <summary>Why its unit does not tell.</summary>
    public InputException? Problem { get; init; }

    /// <summary>What the user should know if it is used.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether its name counts only where no other column holds the quantity.</summary>
    public bool IsStandIn { get; init; }

    /// <summary>What its numbers are divided by: the sample's mass in g, for an amount in the whole sample.</summary>
    public double Divisor { get; init; } = 1;
}

/// <summary>Finds the columns that may hold a quantity, by name and by the kind of their unit. It reads no values.</summary>
internal sealed class QuantityMatcher(SourceTable table, ColumnMap map, NameMatcher names)
{
    private static readonly DataQuantity[] Volumes = [SpecificVolume, Density];

    /// <summary>
    /// A study's default would stand in for these unnoticed, or nothing works without them, so even a bare symbol is reported.
    /// </summary>
    private static readonly DataQuantity[] Essential = [Temperature, Pressure, Time, Tg, .. SorbedAmounts.All];

    /// <summary>
    /// The columns that hold the quantity for a gas, or for none. Throws where the only ones that could have no usable unit.
    /// </summary>
    public List<Candidate> Find(DataQuantity quantity, string? gas)
    {
        var candidates = Candidates(quantity).Where(candidate => names.SameGas(candidate.Gas, gas)).ToList();
        var unusable = candidates.Where(candidate => candidate.Problem is not null).ToList();
        if (unusable.Count > 0 && unusable.Count == candidates.Count)
            throw unusable[0].Problem!;

        var found = candidates.Where(candidate => candidate.Holds?.Quantity == quantity).ToList();
        if (found.Count > 0 && unusable.Count > 0)
            table.Warn($"the {quantity.Name} was read from {found[0].Column}; {unusable[0].Column} has no usable unit and was ignored");
        if (found.Count == 0 && quantity == Temperature && gas is null && !map.For(quantity.Name).Any())
            WarnOfOtherTemperature();
        return found;
    }

    public IEnumerable<string> GasesOf(DataQuantity quantity)
    {
        var gases = new List<string>();
        foreach (var candidate in Candidates(quantity))
        {
            var fits = candidate.Holds is null || candidate.Holds.Value.Quantity == quantity;
            if (fits && candidate.Gas is { } gas && !gases.Any(other => names.SameGas(gas, other)))
                gases.Add(gas);
        }

        return gases;
    }

    /// <summary>The study's temperature will be used, which the user may not expect.</summary>
    private void WarnOfOtherTemperature()
    {
        var other = table.Columns.FirstOrDefault(column =>
            column.Heading.Unit.Measures(Temperature)
            && !map.Claims(column)
            && names.Match(column.Heading.Name, Tg) is null
            && NameMatcher.Words(NameKey.WithoutDigits(column.Heading.Name)).Any(word => names.Match(word, Temperature) is not null)
        );
        if (other is null)
            return;
        table.Warn(
            $"{other} was not taken as the temperature; if it is the sample's temperature, "
                + $"state \"columns\": {{\"temperature\": \"{other.Heading.Text}\"}}"
        );
    }

    private IEnumerable<Candidate> Candidates(DataQuantity quantity)
    {
        var isAmount = SorbedAmounts.All.Contains(quantity);
        var entries = FamilyOf(quantity).SelectMany(member => map.For(member.Name)).ToList();
        var stated = entries
            .Where(entry => entry.Column is not null && (isAmount || entry.Is(quantity.Name)))
            .Select(entry => Stated(entry, quantity));
        var guessed = table.Columns.Select(column => Guessed(column, quantity)).OfType<Candidate>().ToList();
        var hasOwn = guessed.Exists(guess => !guess.IsStandIn && guess.Holds is not null);
        guessed.RemoveAll(guess => guess.IsStandIn && (hasOwn || guess.Holds is null || IsOverriddenLevel(quantity)));
        return stated.Concat(guessed.Where(guess => !entries.Any(entry => Overrules(entry, guess))));
    }

    /// <summary>The quantities that are other ways of giving the same thing, and itself.</summary>
    private static IReadOnlyList<DataQuantity> FamilyOf(DataQuantity quantity)
    {
        if (SorbedAmounts.All.Contains(quantity))
            return SorbedAmounts.All;
        return Volumes.Contains(quantity) ? Volumes : [quantity];
    }

    /// <summary>A vague name must not take the place of another measure of the gas that the table plainly has.</summary>
    private bool IsOverriddenLevel(DataQuantity quantity) =>
        quantity == Pressure
        && Array.Exists([Activity, Fugacity], other => Candidates(other).Any(each => !each.IsStandIn && each.Holds is not null));

    /// <summary>An entry for one gas leaves the other gases to their headings, and null leaves the rest of the family to theirs.</summary>
    private bool Overrules(ColumnEntry entry, Candidate guess) =>
        entry.Column is null
            ? names.SameGas(entry.Gas, guess.Gas) && (guess.Holds is not { } holds || entry.Is(holds.Quantity.Name))
            : entry.Gas is null || guess.Gas is null || names.SameGas(entry.Gas, guess.Gas);

    private Candidate Stated(ColumnEntry entry, DataQuantity quantity)
    {
        var written = ColumnUnit.Of(entry.Column!, entry.UnitText);
        var candidate = new Candidate(written, entry.Gas);
        if (!entry.Is(MassFraction.Name) || !SorbedAmounts.All.Contains(quantity))
            return Judge(candidate, quantity, namedFraction: false) ?? Unusable(candidate, quantity);
        return Judge(candidate, MassFraction, namedFraction: true) is { Holds: { } holds }
            ? candidate with
            {
                Holds = (MassFraction, holds.Unit),
            }
            : Unusable(candidate, MassFraction);
    }

    private Candidate? Guessed(SourceColumn column, DataQuantity quantity)
    {
        var heading = column.Heading;

        // What stands in brackets may be a gas or a symbol, and no unit: "y (CO2)", "Relative pressure (p/p0)".
        var whole = heading.UnitText is null ? null : Match(heading.Text, quantity);
        if (heading.Unit is not null && whole?.Match.Gas is null)
            whole = null;
        var byName = names.ByUnit(heading, quantity) is { } ofGas ? (ofGas, quantity) : Match(heading.Name, quantity);
        if ((whole ?? byName) is not var (match, named) || map.Claims(column))
            return null;
        var isCondition = !match.IsSymbol && (quantity == Temperature || quantity == Pressure);
        if (column.Kind == CellKind.Missing || (column.Kind == CellKind.Words && heading.Unit is null && !isCondition))
            return null;

        var candidate = new Candidate(whole is null ? ColumnUnit.Of(column, null) : new ColumnUnit(column, null, false), match.Gas)
        {
            IsStandIn = match.IsStandIn,
        };
        var unit = candidate.Written.Known;

        // Case is all that tells a from A, or t from T, where no unit does.
        var isBare = unit is null ? column.Kind != CellKind.Moment : unit.Measure.IsPlain;
        if (isBare && match.Word.Length == 1 && !named.Aliases.Prepend(named.Name).Contains(match.Word))
            return null;
        if (Judge(candidate, quantity, named == MassFraction) is { } judged)
            return judged;

        var reported = unit is null ? !match.IsSymbol || Essential.Contains(quantity) : isCondition;
        return reported ? Unusable(candidate, SorbedAmounts.All.Contains(quantity) ? named : quantity) : null;
    }

    private (NameMatch Match, DataQuantity Named)? Match(string name, DataQuantity quantity)
    {
        foreach (var named in SorbedAmounts.All.Contains(quantity) ? [Uptake, MassFraction] : new[] { quantity })
        {
            if (names.Match(name, named) is { } match)
                return (match, named);
        }

        return quantity == PartialPressure && names.Match(name, Pressure) is { Gas: not null } ofGas ? (ofGas, Pressure) : null;
    }

    /// <summary>Decides by the unit; null where that is missing, unknown or of another kind.</summary>
    private Candidate? Judge(Candidate candidate, DataQuantity quantity, bool namedFraction)
    {
        var column = candidate.Column;
        var wanted = Unit.Parse(quantity.Unit);
        if (column.Kind == CellKind.Moment)
            return quantity == Time ? candidate with { Holds = (Time, wanted) } : null;

        var isAmount = SorbedAmounts.All.Contains(quantity);
        var needsNoUnit = isAmount ? namedFraction : wanted.Measure.Dimension == default;
        var bare = candidate.Written.Text is null && needsNoUnit && !column.Heading.IsScaled;
        if ((bare ? Unit.Parse("") : candidate.Written.Known) is not { } unit)
            return null;
        if (!isAmount)
        {
            var unsure = bare && quantity == Dilation && !column.Heading.Text.Contains('/', StringComparison.Ordinal);
            var warning = unsure ? $"{column} has no unit and was read as a fraction; if it is in percent, give it the unit %" : null;
            return unit.ConvertsTo(wanted) ? candidate with { Holds = (quantity, unit), Warning = warning } : null;
        }

        if (SorbedAmounts.Classify(unit, namedFraction) is { } amount)
            return candidate with { Holds = (amount, unit), Warning = SorbedAmounts.BasisWarning(column, unit, amount, namedFraction) };
        if (table.Definition[DataSettings.SampleMass] is { } mass && SorbedAmounts.PerGram(unit) is var (whole, perGram))
            return candidate with { Holds = (whole, perGram), Divisor = mass.Quantity("g") };
        if (SorbedAmounts.WithStp(unit) is not { } meant)
            return null;
        return candidate with
        {
            Problem = column.Error(
                $"'{unit}' does not say at which conditions the gas has that volume.",
                advice: "If it is at 0 °C and 1 atm, "
                    + $"say so in the unit, as in {ColumnMap.Example(Key(Uptake, candidate.Gas), column, meant)}"
            ),
        };
    }

    public static string Key(DataQuantity quantity, string? gas) => gas is null ? quantity.Name : $"{quantity.Name}.{gas}";

    private static Candidate Unusable(Candidate candidate, DataQuantity quantity) =>
        candidate with
        {
            Problem = candidate.Written.Error(Key(quantity, candidate.Gas), quantity.Unit),
        };
}
