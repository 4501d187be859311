using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>
/// Volumes at one temperature, joined by valves, with the film in one or between two. Open valves level the pressure at once.
/// </summary>
internal sealed class SimulatedPlumbing : SimulatedWorld
{
    private const string Supply = "supply",
        Vacuum = "vacuum";

    /// <summary>The film's faces follow the pressure at least so often, in s.</summary>
    private const double LongestStep = 1;

    private readonly Dictionary<string, Vessel> vessels = new() { [Supply] = new Vessel(0), [Vacuum] = new Vessel(0) };
    private readonly Dictionary<string, Pipe> pipes = [];
    private readonly SettingValue json;
    private readonly Vessel front,
        back;
    private double filmVolume;

    public SimulatedPlumbing(Rig rig, SettingValue json)
        : base(rig, json)
    {
        this.json = json;
        if (rig.Find(InstrumentRole.Balance) is not null)
            throw json.Error("a balance cannot be simulated together with \"volumes\"");
        foreach (var (name, volume) in json["volumes"]!.Members)
        {
            if (!vessels.TryAdd(name, new Vessel(volume.Quantity("cm3"))))
                throw volume.Error($"'{Supply}' and '{Vacuum}' are built in and have no volume; use another name");
        }

        foreach (var valve in rig.Valves)
        {
            var ends = json["pipes"]?[valve.Name]
                ?? throw json.Error($"\"pipes\" must name the two volumes that the valve '{valve.Name}' joins");
            pipes[valve.Name] = ends.Items is [var one, var other]
                ? new Pipe(Named(one), Named(other))
                : throw ends.Error("a valve joins two volumes; give exactly two names");
        }

        foreach (var (name, rate) in json["leaks"]?.Members ?? [])
        {
            var leaking = vessels.GetValueOrDefault(name) ?? throw rate.Error($"there is no volume '{name}'");
            leaking.LeakMPaPerSecond = rate.Quantity("MPa/s");
        }

        var places = json["film"]
            ?? throw json.Error("\"film\" must name the volume that contains the film, or the two volumes that the film separates");
        if (places.Items.Count is not (1 or 2))
            throw places.Error("give one volume that contains the film, or two volumes that the film separates");
        front = Named(places.Items[0]);
        back = Named(places.Items[^1]);
        Equilibrate();
        if (front == back && filmVolume >= front.Volume)
            throw places.Error("the film does not fit in this volume");
    }

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("volumes", Map, "the volumes of the rig, each with a name")
        {
            Item = new("volume", Quantity, "") { Unit = "cm3", Positive = true },
        },
        new("pipes", Map, "for each valve, the two volumes that it joins") { Item = new("ends", Names, "") },
        new("gauges", Map, "for each gauge, the volume that it is connected to") { Item = new("volume", Text, "") },
        new("film", Names, "the volume that contains the film, or the two volumes that the film separates"),
        new("leaks", Map, "for a volume, how fast air raises its pressure") { Item = new("rate", Quantity, "") { Unit = "MPa/s" } },
    ];

    public override double MassReading => double.NaN;

    public override SimulatedRig SeenBy(InstrumentSetup instrument) =>
        instrument.Role switch
        {
            InstrumentRole.Valve => new View(this, null, pipes[instrument.Name]),
            InstrumentRole.Gauge => new View(
                this,
                Named(json["gauges"]?[instrument.Name] ?? throw json.Error($"\"gauges\" must name the volume of '{instrument.Name}'")),
                null
            ),
            _ => this,
        };

    protected override void Equilibrate()
    {
        var done = new HashSet<Vessel>();
        foreach (var vessel in vessels.Values.Where(vessel => !done.Contains(vessel)))
        {
            var joined = JoinedTo(vessel);
            done.UnionWith(joined);
            Level(joined);
        }

        var state = SorbedAt(front.GasMPa);
        var uptake = Rig.Gas!.Names.Sum(state.Uptake);
        filmVolume = VolumeOf(state);
        var before = Film.Uptake;
        Film.SetFaces(uptake, front == back ? uptake : Rig.Gas.Names.Sum(SorbedAt(back.GasMPa).Uptake));
        front.Grams -= DryMass * (Film.Uptake - before);
    }

    protected override void Pass(double seconds)
    {
        var count = Math.Ceiling(seconds / LongestStep);
        for (var i = 0; i < count; i++)
        {
            var before = Film.Uptake;
            var permeated = DryMass * Film.Advance(seconds / count);
            front.Grams -= DryMass * (Film.Uptake - before) + permeated;
            back.Grams += permeated;
            foreach (var vessel in vessels.Values)
                vessel.AirMPa += vessel.LeakMPaPerSecond * seconds / count;
            Equilibrate();
        }
    }

    private Vessel Named(SettingValue name) =>
        vessels.GetValueOrDefault(name.Text())
        ?? throw name.Error($"there is no volume '{name.Text()}'; {Spelling.Hint(name.Text(), vessels.Keys)}");

    private double FreeVolume(Vessel vessel) => vessel.Volume - (vessel == front && front == back ? filmVolume : 0);

    private List<Vessel> JoinedTo(Vessel start)
    {
        List<Vessel> joined = [start];
        for (var i = 0; i < joined.Count; i++)
        {
            foreach (var pipe in pipes.Values.Where(pipe => pipe.IsOpen && (pipe.One == joined[i] || pipe.Other == joined[i])))
                joined.AddRange(new[] { pipe.One, pipe.Other }.Except(joined).ToList());
        }

        return joined;
    }

    private void Level(List<Vessel> joined)
    {
        double? held = null;
        if (joined.Contains(vessels[Vacuum]))
            held = 0;
        else if (joined.Contains(vessels[Supply]))
            held = SupplyMPa;
        var volume = joined.Sum(FreeVolume);
        var air = held is null ? joined.Sum(vessel => vessel.AirMPa * FreeVolume(vessel)) / volume : 0;
        var density = held is { } fixedPressure ? GasDensityAt(fixedPressure) : joined.Sum(vessel => vessel.Grams) / volume;
        var pressure = held ?? PressureAt(density, joined[0].GasMPa);
        foreach (var vessel in joined)
        {
            vessel.GasMPa = pressure;
            vessel.AirMPa = air;
            vessel.Grams = density * FreeVolume(vessel);
        }
    }

    /// <summary>The density of a gas is nearly in proportion to its pressure, so scaling converges quickly.</summary>
    private double PressureAt(double density, double guess)
    {
        var pressure = guess > 0 ? guess : 1e-3;
        for (var i = 0; i < 100 && density > 0; i++)
        {
            var ratio = density / GasDensityAt(pressure);
            pressure *= i < 20 ? ratio : Math.Sqrt(ratio);
            if (Math.Abs(ratio - 1) < 1e-9)
                break;
        }

        return density > 0 ? pressure : 0;
    }

    private sealed class Vessel(double volume)
    {
        /// <summary>In cm3.</summary>
        public double Volume => volume;

        public double Grams { get; set; }

        public double GasMPa { get; set; }

        public double AirMPa { get; set; }

        public double LeakMPaPerSecond { get; set; }
    }

    private sealed class Pipe(Vessel one, Vessel other)
    {
        public Vessel One => one;

        public Vessel Other => other;

        public bool IsOpen { get; set; }
    }

    /// <summary>What a gauge or a valve meets.</summary>
    private sealed class View(SimulatedPlumbing world, Vessel? vessel, Pipe? pipe) : SimulatedRig
    {
        public override double MassReading => double.NaN;

        public override double Pressure => (vessel!.GasMPa + vessel.AirMPa) * (1 + world.Noise(2e-5));

        public override double Temperature => world.Temperature;

        public override double Uptake => world.Uptake;

        public override double? PressureSetPoint { get; set; }

        public override double? TemperatureSetPoint { get; set; }

        public override bool IsOpen
        {
            get => pipe!.IsOpen;
            set
            {
                pipe!.IsOpen = value;
                world.Equilibrate();
            }
        }
    }
}
