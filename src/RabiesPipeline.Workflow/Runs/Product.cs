using System.Reflection;
using System.Runtime.InteropServices;

namespace RabiesPipeline.Workflow.Runs;

/// <summary>What a run record says of the program that made it.</summary>
internal static class Product
{
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>
    /// The last digits of exp and log can differ between systems, so an audit says when this has changed.
    /// </summary>
    public static string Platform { get; } =
        $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}, "
        + $"{RuntimeInformation.ProcessArchitecture}";
}
