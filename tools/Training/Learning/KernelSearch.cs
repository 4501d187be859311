using static PolySorb.Prediction.Kernel;

namespace PolySorb.Training;

/// <summary>Climbs to the most probable kernel by Adam's method. Normal priors keep its 68 numbers from following noise.</summary>
/// <param name="deviation">About how large the correction is.</param>
internal sealed class KernelSearch(double deviation)
{
    private readonly double[] momentum = new double[Size],
        squares = new double[Size];
    private int steps;

    public Kernel Kernel { get; private set; } = new([.. Enumerable.Range(0, Size).Select(k => Prior(k, deviation).Mean)]);

    public void Step(Evidence evidence, double rate)
    {
        var gradient = evidence.Gradient();
        var logs = Kernel.Logs.ToArray();
        steps++;
        for (var k = 0; k < Size; k++)
        {
            var (mean, spread) = Prior(k, deviation);
            var slope = gradient[k] - (logs[k] - mean) / (spread * spread);
            momentum[k] = double.Lerp(slope, momentum[k], 0.7);
            squares[k] = double.Lerp(slope * slope, squares[k], 0.95);
            logs[k] += rate * Math.Min(spread, 1) * momentum[k] / Math.Sqrt(squares[k] / (1 - Math.Pow(0.95, steps)) + 1e-4);
        }

        Kernel = new Kernel(logs);
    }

    private static (double Mean, double Spread) Prior(int k, double deviation) =>
        k switch
        {
            0 => (Math.Log(deviation * deviation), 0.5),
            < FilmWeightsAt => (Math.Log(deviation * deviation / 20), 1.5),
            < GasWeightsAt => (Math.Log(1.0 / FilmTraits), 1),
            < GrowthAt => (Math.Log(1.0 / GasTraits), 1),
            _ => (0, 0.2),
        };
}
