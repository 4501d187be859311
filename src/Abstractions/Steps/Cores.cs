using System.Runtime.ExceptionServices;

namespace PolySorb;

/// <summary>Spreads independent items over the cores. No item may depend on another, so the bits are those of one core.</summary>
internal static class Cores
{
    public static void For(int count, Action<int> work, CancellationToken cancellation, Action<double>? progress = null)
    {
        var (done, stride) = (0, Math.Clamp(count / (16 * Environment.ProcessorCount), 1, 512));
        void RunBlock(int block)
        {
            var (from, to) = (block * stride, Math.Min(count, (block + 1) * stride));
            for (var i = from; i < to; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                work(i);
            }

            progress?.Invoke((double)Interlocked.Add(ref done, to - from) / count);
        }

        try
        {
            var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            if (count == 1)
                RunBlock(0);
            else
                Parallel.For(0, (count + stride - 1) / stride, options, RunBlock);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    public static T[] Select<T>(int count, Func<int, T> work, CancellationToken cancellation, Action<double>? progress = null)
    {
        var results = new T[count];
        For(count, i => results[i] = work(i), cancellation, progress);
        return results;
    }
}
