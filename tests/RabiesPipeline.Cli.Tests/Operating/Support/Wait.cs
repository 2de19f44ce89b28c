using System.Diagnostics;

namespace RabiesPipeline.Cli.Tests.Operating.Support;

internal static class Wait
{
    /// <summary>Only a hang reaches it, however busy the machine.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    /// <param name="context">What to show if the wait is in vain.</param>
    public static void Until(Func<bool> condition, Func<string> context)
    {
        for (var started = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(50))
        {
            if (Stopwatch.GetElapsedTime(started) > Limit)
            {
                Assert.Fail("Waited in vain.\n" + context());
            }
        }
    }
}
