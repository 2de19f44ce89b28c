namespace RabiesPipeline.Benchmarks.Harness;

/// <summary>
/// Prints figures of speed or accuracy that the docs quote. The program finds every class that implements this.
/// </summary>
internal interface IMeasurement
{
    /// <summary>What is typed to run it.</summary>
    string Name { get; }

    string Description { get; }

    void Run();
}
