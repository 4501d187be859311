using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>By how much the gas makes a balance read too low.</summary>
internal sealed class Buoyancy
{
    private static readonly Setting DryDensity = new(
        "dryDensity",
        Quantity,
        "the density of the whole dry sample; taken from the model if left out"
    )
    {
        Unit = "g/cm3",
        Positive = true,
        Plausible = CommonParameters.SampleDensity.Plausible,
    };
    private static readonly Setting HolderVolume = new("holderVolume", Quantity, "the volume of the pan and wires on the sample's side")
    {
        Unit = "cm3",
    };
    private static readonly Setting CounterweightVolume = new(
        "counterweightVolume",
        Quantity,
        "the volume of everything on the counterweight's side"
    )
    {
        Unit = "cm3",
    };
    private static readonly Setting Blank = new(
        "blank",
        Text,
        "the data set of a run with no sample; use it instead of holderVolume and counterweightVolume"
    );

    private readonly StepContext step;
    private readonly GasMixture gas;
    private readonly IFluid fluid;
    private readonly IPolymer? swelling;
    private readonly double? statedDensity,
        rigVolume;
    private readonly BlankRun? blank;

    public Buoyancy(StepContext step)
    {
        var settings = step.Settings;
        this.step = step;
        gas = step.RequireGas().WithoutZeros();
        var model = settings[SharedSettings.Model] is { } name ? step.ModelNamed(name) : step.Model;
        fluid = model.MeasuredFluid(gas);
        swelling = model.HasSorption ? model.Polymer(step.RequirePolymer().Name) : null;
        statedDensity = settings[DryDensity]?.Quantity("g/cm3");
        if (statedDensity is null && swelling is null)
            throw settings.Error("the correction for buoyancy needs the sample's 'dryDensity', or a 'model' that has a sorption model");

        var volumes = settings[HolderVolume] ?? settings[CounterweightVolume];
        if (volumes is not null && settings[Blank] is not null)
            throw volumes.Error(
                "a blank run already includes the buoyancy of the pan and the counterweight; give either 'blank' or the volumes, not both"
            );
        if (volumes is not null)
            rigVolume = (settings[HolderVolume]?.Quantity("cm3") ?? 0) - (settings[CounterweightVolume]?.Quantity("cm3") ?? 0);
        blank = settings[Blank] is { } run ? new BlankRun(step, step.Data(run)) : null;
    }

    public static IReadOnlyList<Setting> Settings { get; } = [DryDensity, SharedSettings.Model, HolderVolume, CounterweightVolume, Blank];

    /// <summary>In g, at K and MPa: gas density (sample-side volume - counterweight-side volume) - blank.</summary>
    public double At(double temperature, double pressure, double dryMass)
    {
        var ofBlank = blank?.At(pressure) ?? 0;

        // A gauge's noise can take a vacuum below zero.
        return pressure <= 0
            ? -ofBlank
            : fluid.At(temperature, pressure).Density * (SampleVolume(temperature, pressure, dryMass) + (rigVolume ?? 0)) - ofBlank;
    }

    /// <summary>What it rests on, given the highest pressure (MPa) and its temperature (K).</summary>
    public IEnumerable<Notice> Notices(double temperature, double pressure)
    {
        const string SameVolumes =
            "Neither volumes nor a blank run are given, so the pan and the counterweight are assumed to have the same volume. "
                + "If they do not, give 'holderVolume' and 'counterweightVolume', or 'blank'.";
        var ofGas = fluid.NoticesAsMeasured(temperature, Math.Max(pressure, 0));
        return rigVolume is null && blank is null ? ofGas.Prepend(Notice.Warning(NoticeCodes.Assumed, SameVolumes)) : ofGas;
    }

    /// <summary>The amorphous part swells as it would at equilibrium.</summary>
    private double SampleVolume(double temperature, double pressure, double dryMass)
    {
        if (swelling is null)
            return dryMass / statedDensity!.Value;
        var state = swelling.Sorb(gas, temperature, pressure);
        if (statedDensity is null && state.Basis != SorptionBasis.MassAndVolume)
            throw step.Settings.Error(
                "the correction for buoyancy needs the sample's 'dryDensity', and the model has none; give it in this step"
            );
        return dryMass / (statedDensity ?? state.Phase.FilmDensity)
            + dryMass * (1 - state.Phase.Crystallinity) / state.Phase.DryDensity * state.Dilation;
    }
}
