using MathNet.Numerics.Distributions;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>A Fickian film on a balance, in a gas whose pressure and temperature follow their set points with a lag.</summary>
internal sealed class SimulatedSample : SimulatedRig
{
    private const double PressureLagSeconds = 1,
        TemperatureLagSeconds = 60,
        RoomKelvin = 298.15;
    private const int Modes = 64;

    private readonly Rig rig;
    private readonly double dryMass,
        rigVolume,
        massNoise,
        drift,
        slowestRate;
    private readonly Normal noise;

    /// <summary>How far each odd Fourier mode of the film lags behind equilibrium, in g/g.</summary>
    private readonly double[] lags = new double[Modes],
        decays = new double[Modes];

    private double pressure,
        temperature,
        equilibrium,
        buoyancy,
        decaysStep;

    public SimulatedSample(Rig rig)
    {
        var json = rig.Json[Setting]
            ?? throw rig.Json.Error($"to be simulated, a rig needs \"{Setting.Name}\": {{\"dryMass\", \"thickness\", \"diffusivity\"}}");
        if (rig.Model is null || rig.Polymer is null || rig.Gas is null)
            throw json.Error("a simulated sample needs \"polymer\", \"gas\" and a \"model\" at the top of the rig");
        double Read(string name, string unit, double otherwise = 0) => json[name]?.Quantity(unit) ?? otherwise;
        this.rig = rig;
        dryMass = Read("dryMass", "g");
        rigVolume = Read("holderVolume", "cm3") - Read("counterweightVolume", "cm3");
        (massNoise, drift, noise) = (
            Read("noise", "g", 2e-7),
            Read("drift", "g/s"),
            new Normal(0, 1, new Random(json["seed"]?.Count() ?? 1))
        );
        slowestRate = Read("diffusivity", "cm2/s") * Math.Pow(Math.PI / Read("thickness", "cm"), 2);

        var limits = rig.LimitOf(InstrumentRole.Thermostat);
        temperature = Math.Clamp(RoomKelvin, limits?.From + 0.1 ?? 0, Math.Max(limits?.From + 0.1 ?? 0, limits?.To - 0.1 ?? RoomKelvin));
        Equilibrate();
        Excite(-Read("moisture", "g/g"));
    }

    public static Setting Setting { get; } =
        new("simulation", Group, "the sample of --simulate")
        {
            Members =
            [
                new("dryMass", Quantity, "of the film")
                {
                    Unit = "g",
                    Positive = true,
                    Required = true,
                },
                new("thickness", Quantity, "of the film")
                {
                    Unit = "cm",
                    Positive = true,
                    Required = true,
                },
                new("diffusivity", Quantity, "of the gas in it")
                {
                    Unit = "cm2/s",
                    Positive = true,
                    Required = true,
                },
                new("moisture", Quantity, "what drying has to remove") { Unit = "g/g" },
                new("holderVolume", Quantity, "") { Unit = "cm3" },
                new("counterweightVolume", Quantity, "") { Unit = "cm3" },
                new("noise", Quantity, "of the balance; 0.2 ug if left out") { Unit = "g" },
                new("drift", Quantity, "of the balance") { Unit = "g/s" },
                new("seed", Count, "of the noise"),
            ],
        };

    public double Seconds { get; private set; }

    public override double MassReading => dryMass * (1 + Uptake) - buoyancy + drift * Seconds + massNoise * noise.Sample();

    public override double Pressure => Math.Max(0, pressure * (1 + 1e-4 * noise.Sample()));

    public override double Temperature => temperature + 0.005 * noise.Sample();

    public override double Uptake
    {
        get
        {
            var uptake = equilibrium;
            foreach (var lag in lags)
                uptake -= lag;
            return uptake;
        }
    }

    public override double? PressureSetPoint { get; set; }

    public override double? TemperatureSetPoint { get; set; }

    public void AdvanceTo(double seconds)
    {
        while (Seconds < seconds)
        {
            var (pressureGap, temperatureGap) = (
                (PressureSetPoint ?? pressure) - pressure,
                (TemperatureSetPoint ?? temperature) - temperature
            );
            var step = Math.Min(
                seconds - Seconds,
                pressureGap != 0 ? PressureLagSeconds / 4
                    : temperatureGap != 0 ? TemperatureLagSeconds / 10
                    : double.PositiveInfinity
            );
            Decay(step / 2);
            if (pressureGap != 0 || temperatureGap != 0)
            {
                pressure =
                    Math.Abs(pressureGap) < 1e-10
                        ? PressureSetPoint ?? pressure
                        : pressure + pressureGap * (1 - Math.Exp(-step / PressureLagSeconds));
                temperature =
                    Math.Abs(temperatureGap) < 1e-5
                        ? TemperatureSetPoint ?? temperature
                        : temperature + temperatureGap * (1 - Math.Exp(-step / TemperatureLagSeconds));
                Equilibrate();
            }

            Decay(step / 2);
            Seconds = step == seconds - Seconds ? seconds : Seconds + step;
        }
    }

    private void Equilibrate()
    {
        var gas = rig.Gas!;
        var model = rig.Model!;
        var state = model.Polymer(rig.Polymer!).Sorb(gas, temperature, pressure);
        if (state.Basis != SorptionBasis.MassAndVolume)
            throw model.Error($"a simulated sample needs {rig.Polymer}'s dryDensity");
        var gasDensity = model.MeasuredFluid(gas).At(temperature, pressure).Density;
        var swelling = dryMass * (1 - state.Phase.Crystallinity) / state.Phase.DryDensity * state.Dilation;
        buoyancy = gasDensity * (dryMass / state.Phase.FilmDensity + swelling + rigVolume);

        var uptake = gas.Names.Sum(state.Uptake);
        Excite(uptake - equilibrium);
        equilibrium = uptake;
    }

    /// <summary>A change at the faces puts each odd mode n behind by 8 / (n pi)^2 of it.</summary>
    private void Excite(double change)
    {
        for (var k = 0; k < Modes; k++)
            lags[k] += change * 8 / Math.Pow((2 * k + 1) * Math.PI, 2);
    }

    private void Decay(double seconds)
    {
        var isNewStep = Math.Abs(seconds - decaysStep) > 1e-7 * seconds;
        decaysStep = isNewStep ? seconds : decaysStep;
        for (var k = 0; k < Modes; k++)
        {
            if (isNewStep)
                decays[k] = Math.Exp(-(2 * k + 1) * (2 * k + 1) * slowestRate * seconds);
            lags[k] = Math.Abs(lags[k]) < 1e-30 ? 0 : lags[k] * decays[k];
        }
    }
}
