namespace PolySorb.Instruments.Cahn;

/// <summary>Stands in for the balance's software: one more line for each reading.</summary>
internal sealed class SimulatedLog : SimulatedInstrument
{
    private readonly InstrumentContext context;
    private readonly SimulatedRig rig;
    private readonly string path;
    private readonly LogLayout layout;
    private readonly ExampleLine example;

    public SimulatedLog(InstrumentContext context, SimulatedRig rig, string path, LogLayout layout)
    {
        (this.context, this.rig, this.path, this.layout) = (context, rig, path, layout);
        example = ExampleLine.Choose(context.Settings, layout.Format, layout.Find, layout.ExampleGuesses);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
    }

    public override string Advance()
    {
        if (!File.Exists(path))
            File.AppendAllLines(path, Enumerable.Repeat("Simulated, not measured", Math.Max(layout.HeaderLines, 1)));
        var line = example.With(layout.Format.Show(rig), context.Now.TotalSeconds / layout.SecondsPerTimeUnit, layout.Format.Mark);
        File.AppendAllText(path, line + "\r\n");
        return "";
    }
}
