using System.Runtime.ExceptionServices;

namespace RabiesPipeline.Statistics.Sampling;

/// <summary>Runs independent pieces of work on several threads, with results in the order of their numbers.</summary>
public static class Replicates
{
    /// <summary>
    /// Each piece must take its randomness from its own number, as with <see cref="Seed.For(long)"/>.
    /// </summary>
    public static T[] Run<T>(int count, int threads, Func<int, T> replicate)
    {
        var results = new T[count];
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
                results[i] = replicate(i)
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
