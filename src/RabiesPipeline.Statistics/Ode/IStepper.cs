namespace RabiesPipeline.Statistics.Ode;

/// <summary>One step of a method that estimates its own error.</summary>
internal interface IStepper
{
    /// <summary>The error estimate shrinks as the step to this power.</summary>
    int ErrorOrder { get; }

    void Step(double[] state, double step, double[] next, double[] error);
}
