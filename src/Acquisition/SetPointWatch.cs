namespace PolySorb.Acquisition;

/// <summary>Compares one instrument's readings with what the programme wants of it.</summary>
internal sealed class SetPointWatch(Rig rig, InstrumentSetup instrument)
{
    /// <summary>Fewer may be a glitch. At so many tolerances away, it is no overshoot.</summary>
    private const int ReadingsToTell = 3,
        TolerancesFarAway = 10;

    private readonly (double Within, double Away) patience = rig.SetPoints.PatienceOf(instrument);
    private double began,
        slack,
        latest,
        awaySince;
    private int readingsAway,
        readingsFarAway;
    private bool isTold;

    /// <summary>NaN until the programme asks for something.</summary>
    public double Wanted { get; set; } = double.NaN;

    public bool HasArrived { get; private set; }

    /// <summary>Whether a step has no reason to wait for it any longer.</summary>
    public bool IsSettled => HasArrived || isTold || double.IsNaN(Wanted);

    /// <param name="seconds">When the step begins.</param>
    /// <param name="isNew">Whether it has another set point than the last.</param>
    /// <param name="rampSpan">How far its set point moves. A reading may trail by a tenth of that.</param>
    public void BeginStep(double seconds, bool isNew, double rampSpan)
    {
        slack = 0.1 * Math.Abs(rampSpan);
        isTold = false;
        began = seconds;
        HasArrived &= !isNew && readingsAway == 0;
        readingsAway = readingsFarAway = 0;
    }

    public void Add(double seconds, double value)
    {
        if (double.IsNaN(Wanted) || seconds < began)
            return;
        latest = value;
        var tolerances = Math.Abs(value - Wanted) / (rig.SetPoints.ToleranceOf(instrument, Wanted) + slack);
        if (readingsAway == 0)
            awaySince = seconds;
        readingsAway = tolerances > 1 ? readingsAway + 1 : 0;
        readingsFarAway = tolerances > TolerancesFarAway ? readingsFarAway + 1 : 0;
        HasArrived |= tolerances <= 1;
    }

    /// <summary>What is wrong, once in a step; else null.</summary>
    public string? Trouble(double seconds, bool isStepOver)
    {
        var isWrong = HasArrived
            ? readingsFarAway >= ReadingsToTell || (readingsAway >= ReadingsToTell && (isStepOver || seconds - awaySince > patience.Away))
            : readingsAway > 0 && (isStepOver || seconds - began > patience.Within);
        if (isTold || !isWrong)
            return null;
        isTold = true;
        var what = HasArrived ? "lost" : "did not reach";
        return $"{instrument.Title} {what} its set point, {rig.Show(instrument, Wanted)}, and reads {rig.Show(instrument, latest)}";
    }
}
