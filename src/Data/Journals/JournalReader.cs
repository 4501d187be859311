using System.Globalization;

namespace PolySorb.Data.Journals;

/// <summary>Reads a journal as tables. Each step's readings are averaged in bins, so memory does not grow with their number.</summary>
internal sealed class JournalReader : FileReaderPart
{
    /// <summary>In the text of a beginning, this word marks a simulation.</summary>
    public const string Simulated = "simulated";

    public override string Id => "journal";

    public override string Summary => "the journal that 'polysorb acquire' writes, with the tables readings, steps, spectra and points";

    public override bool Recognizes(SourceFile file) => file.HeadText.StartsWith(JournalFormat.Mark, StringComparison.Ordinal);

    public override FileContent Read(SourceFile file)
    {
        var tally = new Tally();
        using var stream = file.OpenStream();
        var damaged = JournalFormat.Read(stream, file.Name, tally.Add);
        if (tally.Spectra.Count > 0)
        {
            // A file is entered once it is complete, which may be well into the next step, so its conditions take a second pass.
            using var again = file.OpenStream();
            JournalFormat.Read(again, file.Name, tally.Spectra.Review);
        }

        return tally.ToContent(damaged);
    }

    private sealed class Tally
    {
        private const int MostTroubles = 50;

        private static readonly string Balance = JournalFormat.NameOf(InstrumentRole.Balance);

        private readonly List<StepBins> steps = [];
        private readonly SortedDictionary<string, int> gaps = new(StringComparer.Ordinal);
        private readonly FileContent content = new();
        private readonly RigConditions latest = new();
        private readonly NamedReadings named = new();
        private readonly JournalPoints points = new();
        private readonly List<string> troubles = [];

        /// <summary>The instrument whose readings give the rows their times.</summary>
        private string? leader;
        private bool hasBalance,
            isOpen,
            wasMadeSafe;

        public JournalSpectra Spectra { get; } = new();

        public void Add(JournalEntry entry)
        {
            latest.Follow(entry);
            switch (entry.Kind)
            {
                case EntryKind.Begin:
                    Begin(entry);
                    break;
                case EntryKind.Step:
                    BeginStep(entry);
                    break;
                case EntryKind.EndOfStep when steps is [.., var step]:
                    step.EndedBy = entry.Text;
                    points.EndStep();
                    isOpen = false;
                    break;
                case EntryKind.SafeState:
                    wasMadeSafe = true;
                    isOpen = false;
                    break;
                case EntryKind.File:
                    Spectra.Add(entry);
                    break;
                case EntryKind.Gap:
                    gaps[entry.Subject] = gaps.GetValueOrDefault(entry.Subject) + 1;
                    break;
                case EntryKind.Point:
                    points.Add(entry);
                    break;
                case EntryKind.Note when entry.Subject == JournalFormat.Warning && troubles.Count < MostTroubles:
                    troubles.Add(entry.Text);
                    break;
                case EntryKind.Reading when isOpen:
                    named.Add(steps[^1], entry);
                    if (entry.Subject == leader)
                        steps[^1].Add(entry.Seconds, hasBalance ? entry.Value : 0, latest.Pressure, latest.Temperature);
                    break;
                default:
                    break;
            }
        }

        public FileContent ToContent(int damaged)
        {
            var rows = steps.SelectMany(step => step.Means(), (step, bin) => (Step: step, Bin: bin)).ToList();
            IReadOnlyList<Column> Table(params Column[] columns) =>
                [.. columns.Where(column => column.Texts is not null || column.Length == 0 || column.Values.Any(double.IsFinite))];
            content.Tables.Add(
                new Table(
                    "readings",
                    Table([
                        new("time", "s", rows.ConvertAll(row => row.Bin.Time)),
                        new("mass", "g", rows.ConvertAll(row => hasBalance ? row.Bin.Mass : double.NaN)),
                        new("pressure", "MPa", rows.ConvertAll(row => Math.Max(0, row.Bin.Pressure))),
                        new("temperature", "K", rows.ConvertAll(row => row.Bin.Temperature)),
                        .. named.Columns(steps),
                        new("readings", "", rows.ConvertAll(row => row.Bin.Count)),
                        new("step", "", rows.ConvertAll(row => (double)row.Step.Number)),
                        new("stepStart", "s", rows.ConvertAll(row => row.Step.Start)),
                        new("stepKind", rows.ConvertAll(row => (string?)row.Step.Description.Split(' ')[0])),
                    ])
                )
            );
            content.Tables.Add(
                new Table(
                    "steps",
                    Table(
                        new("step", "", steps.ConvertAll(step => (double)step.Number)),
                        new("stepStart", "s", steps.ConvertAll(step => step.Start)),
                        new("description", steps.ConvertAll(step => (string?)step.Description)),
                        new("endedBy", steps.ConvertAll(step => step.EndedBy))
                    )
                )
            );
            if (Spectra.Count > 0)
                content.Tables.Add(new Table("spectra", Table(Spectra.Columns())));

            if (points.Count > 0)
                content.Tables.Add(new Table("points", points.Columns()));

            troubles.ForEach(content.Warnings.Add);
            if (damaged > 0)
                content.Warnings.Add($"{damaged} line(s) of the journal were left out, because they are incomplete or damaged");
            foreach (var (role, count) in gaps)
                content.Warnings.Add($"the journal has {count} gap(s) in the readings of the {role}");
            return content;
        }

        private void Begin(JournalEntry entry)
        {
            var words = entry.Text.Split(' ');
            hasBalance = words.Contains(Balance);
            named.Declare(words);
            leader = hasBalance ? Balance : Array.Find(words, latest.IsPressure) ?? named.First;
            isOpen = false;
            if (content.Metadata.TryAdd("started", entry.Subject) && words.Contains(Simulated))
                content.Warnings.Add("these readings are simulated, not measured");
        }

        /// <summary>
        /// A step that was resumed goes on, unless the rig was made safe in between: then only its second attempt counts.
        /// </summary>
        private void BeginStep(JournalEntry entry)
        {
            points.DropOpenStep();
            var number = int.Parse(entry.Subject, CultureInfo.InvariantCulture);
            if (wasMadeSafe)
                content.Warnings.Add(
                    $"the rig was in its safe state before step {number}, so that step did not start from the equilibrium of the one before"
                );
            if (wasMadeSafe && steps.LastOrDefault()?.Number == number)
                steps.RemoveAt(steps.Count - 1);
            if (steps.LastOrDefault()?.Number != number)
                steps.Add(new StepBins(number, entry.Seconds, entry.Text));
            isOpen = true;
            wasMadeSafe = false;
        }
    }
}
