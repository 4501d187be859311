namespace PolySorb.Data.Journals;

/// <summary>Sums, or means, of readings in s, g, MPa and K.</summary>
internal readonly record struct Bin(double Time, double Mass, double Pressure, double Temperature, double Count)
{
    /// <summary>Higher where more is known: a pressure counts for more than a temperature, and an empty bin for least.</summary>
    private int Completeness
    {
        get
        {
            if (Count == 0)
                return -1;
            return (double.IsNaN(Pressure) ? 0 : 2) + (double.IsNaN(Temperature) ? 0 : 1);
        }
    }

    /// <summary>Readings from a gap in the pressure or temperature are dropped where there are better ones.</summary>
    public static Bin operator +(Bin a, Bin b)
    {
        if (a.Completeness != b.Completeness)
            return a.Completeness > b.Completeness ? a : b;
        return new(a.Time + b.Time, a.Mass + b.Mass, a.Pressure + b.Pressure, a.Temperature + b.Temperature, a.Count + b.Count);
    }

    public Bin Mean => new(Time / Count, Mass / Count, Pressure / Count, Temperature / Count, Count);
}

/// <summary>One step's readings in a fixed number of bins, even in the square root of time. When they are full, neighbours merge.</summary>
internal sealed class StepBins(int number, double start, string description)
{
    private const int Size = 1024;
    private readonly Bin[] bins = new Bin[Size];
    private double binsPerRootSecond = 64;

    public int Number => number;

    public double Start => start;

    public string Description => description;

    public string? EndedBy { get; set; }

    public void Add(double time, double mass, double pressure, double temperature)
    {
        // A followed file may deliver a reading that was taken during the step before.
        if (time < start || !double.IsFinite(time))
            return;
        var root = Math.Sqrt(time - start);
        for (; root * binsPerRootSecond >= Size; binsPerRootSecond /= 2)
        {
            for (var i = 0; i < Size; i++)
                bins[i] = i < Size / 2 ? bins[2 * i] + bins[2 * i + 1] : default;
        }

        bins[(int)(root * binsPerRootSecond)] += new Bin(time, mass, pressure, temperature, 1);
    }

    public IEnumerable<Bin> Means() => bins.Where(bin => bin.Count > 0).Select(bin => bin.Mean);
}
