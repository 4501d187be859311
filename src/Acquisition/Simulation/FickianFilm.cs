namespace PolySorb.Acquisition;

/// <summary>A film with a constant diffusivity, as the Fourier modes by which it lags behind what its two faces hold (g/g).</summary>
/// <param name="slowestRate">D (pi / l)^2, in 1/s.</param>
internal sealed class FickianFilm(double slowestRate)
{
    private const int Modes = 128;

    /// <summary>Of sin(n pi x / l), from n = 1.</summary>
    private readonly double[] amplitudes = new double[Modes],
        decays = new double[Modes];
    private double front,
        back,
        decaysStep;

    /// <summary>Its mean content. Only the odd modes hold any.</summary>
    public double Uptake
    {
        get
        {
            var uptake = (front + back) / 2;
            for (var n = 1; n <= Modes; n += 2)
                uptake += 2 * amplitudes[n - 1] / (n * Math.PI);
            return uptake;
        }
    }

    /// <summary>The inside is as it was, so each mode takes up its share of the change.</summary>
    public void SetFaces(double newFront, double newBack)
    {
        for (var n = 1; n <= Modes && (newFront != front || newBack != back); n++)
            amplitudes[n - 1] -= 2 / (n * Math.PI) * (newFront - front + (n % 2 == 1 ? 1 : -1) * (newBack - back));
        front = newFront;
        back = newBack;
    }

    /// <summary>Returns what left through the back, per mass of film.</summary>
    public double Advance(double seconds)
    {
        var isNewStep = Math.Abs(seconds - decaysStep) > 1e-7 * seconds;
        decaysStep = isNewStep ? seconds : decaysStep;
        var permeated = (front - back) * slowestRate / (Math.PI * Math.PI) * seconds;
        for (var n = 1; n <= Modes; n++)
        {
            if (isNewStep)
                decays[n - 1] = Math.Exp(-n * n * slowestRate * seconds);
            var before = amplitudes[n - 1];
            amplitudes[n - 1] = Math.Abs(before) < 1e-30 ? 0 : before * decays[n - 1];
            permeated += (n % 2 == 1 ? 1 : -1) * (before - amplitudes[n - 1]) / (n * Math.PI);
        }

        return permeated;
    }
}
