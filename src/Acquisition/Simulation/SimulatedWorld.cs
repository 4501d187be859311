using MathNet.Numerics.Distributions;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>A Fickian film in a simulated rig, whose controlled pressure and temperature follow their set points with a lag.</summary>
internal abstract class SimulatedWorld : SimulatedRig
{
    private const double PressureLagSeconds = 1,
        TemperatureLagSeconds = 60,
        RoomKelvin = 298.15;

    private readonly Normal noise;

    protected SimulatedWorld(Rig rig, SettingValue json)
    {
        if (rig.Model is null || rig.Polymer is null || rig.Gas is null)
            throw json.Error("a simulated sample needs \"polymer\", \"gas\" and a \"model\" at the top of the rig file");
        Rig = rig;
        DryMass = json["dryMass"]!.Quantity("g");
        noise = new Normal(0, 1, new Random(json["seed"]?.Count() ?? 1));
        Film = new FickianFilm(json["diffusivity"]!.Quantity("cm2/s") * Math.Pow(Math.PI / json["thickness"]!.Quantity("cm"), 2));
        var limits = rig.Find(InstrumentRole.Thermostat)?.Limit ?? rig.Json[RigSettings.Limits]?["temperature"]?.Range("K");
        Kelvin = Math.Clamp(RoomKelvin, limits?.From + 0.1 ?? 0, Math.Max(limits?.From + 0.1 ?? 0, limits?.To - 0.1 ?? RoomKelvin));
    }

    public static Setting Setting { get; } =
        new("simulation", Group, "the sample, volumes and pipes that --simulate uses")
        {
            Members =
            [
                new("dryMass", Quantity, "the mass of the dry film")
                {
                    Unit = "g",
                    Positive = true,
                    Required = true,
                },
                new("thickness", Quantity, "the thickness of the film")
                {
                    Unit = "cm",
                    Positive = true,
                    Required = true,
                },
                new("diffusivity", Quantity, "the diffusivity of the gas in the film")
                {
                    Unit = "cm2/s",
                    Positive = true,
                    Required = true,
                },
                new("moisture", Quantity, "the moisture in the film before drying") { Unit = "g/g" },
                new("holderVolume", Quantity, "") { Unit = "cm3" },
                new("counterweightVolume", Quantity, "") { Unit = "cm3" },
                new("noise", Quantity, "the noise of the balance; 0.2 ug if left out") { Unit = "g" },
                new("drift", Quantity, "the drift of the balance") { Unit = "g/s" },
                new("seed", Count, "the seed of the random noise"),
                .. SimulatedPlumbing.Settings,
            ],
        };

    public double Seconds { get; private set; }

    public override double Pressure => Math.Max(0, SupplyMPa * (1 + Noise(1e-4)));

    public override double Temperature => Kelvin + Noise(0.005);

    public override double Uptake => Film.Uptake;

    public override double? PressureSetPoint { get; set; }

    public override double? TemperatureSetPoint { get; set; }

    protected Rig Rig { get; }

    protected FickianFilm Film { get; }

    /// <summary>In g.</summary>
    protected double DryMass { get; }

    /// <summary>What the pressure controller holds.</summary>
    protected double SupplyMPa { get; private set; }

    protected double Kelvin { get; private set; }

    /// <exception cref="InputException">The rig does not say enough to be simulated.</exception>
    public static SimulatedWorld Of(Rig rig)
    {
        var json = rig.Json[Setting]
            ?? throw rig.Json.Error($"to be simulated, a rig needs \"{Setting.Name}\": {{\"dryMass\", \"thickness\", \"diffusivity\"}}");
        return json["volumes"] is null ? new SimulatedSample(rig, json) : new SimulatedPlumbing(rig, json);
    }

    /// <summary>The rig as one instrument meets it.</summary>
    public abstract SimulatedRig SeenBy(InstrumentSetup instrument);

    public void AdvanceTo(double seconds)
    {
        while (Seconds < seconds)
        {
            var pressureGap = (PressureSetPoint ?? SupplyMPa) - SupplyMPa;
            var temperatureGap = (TemperatureSetPoint ?? Kelvin) - Kelvin;
            var step = seconds - Seconds;
            if (pressureGap != 0)
                step = Math.Min(step, PressureLagSeconds / 4);
            else if (temperatureGap != 0)
                step = Math.Min(step, TemperatureLagSeconds / 10);
            Pass(step / 2);
            if (pressureGap != 0 || temperatureGap != 0)
            {
                SupplyMPa =
                    Math.Abs(pressureGap) < 1e-10
                        ? PressureSetPoint ?? SupplyMPa
                        : SupplyMPa + pressureGap * (1 - Math.Exp(-step / PressureLagSeconds));
                Kelvin =
                    Math.Abs(temperatureGap) < 1e-5
                        ? TemperatureSetPoint ?? Kelvin
                        : Kelvin + temperatureGap * (1 - Math.Exp(-step / TemperatureLagSeconds));
                Equilibrate();
            }

            Pass(step / 2);
            Seconds = step == seconds - Seconds ? seconds : Seconds + step;
        }
    }

    /// <summary>Brings the gas and the film's faces to the present conditions.</summary>
    protected abstract void Equilibrate();

    /// <summary>Lets the gas diffuse for some seconds.</summary>
    protected abstract void Pass(double seconds);

    protected double Noise(double deviation) => deviation * noise.Sample();

    protected ISorbedState SorbedAt(double pressure)
    {
        var state = Rig.Model!.Polymer(Rig.Polymer!).Sorb(Rig.Gas!, Kelvin, pressure);
        return state.Basis == SorptionBasis.MassAndVolume
            ? state
            : throw Rig.Model.Error($"a simulated sample needs {Rig.Polymer}'s dryDensity");
    }

    /// <summary>In g/cm3.</summary>
    protected double GasDensityAt(double pressure) => Rig.Model!.MeasuredFluid(Rig.Gas!).At(Kelvin, pressure).Density;

    /// <summary>In cm3, swollen as at equilibrium.</summary>
    protected double VolumeOf(ISorbedState state) =>
        DryMass / state.Phase.FilmDensity + DryMass * (1 - state.Phase.Crystallinity) / state.Phase.DryDensity * state.Dilation;
}
