using Xunit;

namespace RabiesPipeline.Testing;

/// <summary>Where tests and benchmarks find files.</summary>
public static class Folders
{
    /// <summary>The checkout that this code was built from.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>Other people's data, kept beside the checkout. It is absent on most machines.</summary>
    public static string SharedRoot { get; } = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));

    /// <summary>A file or folder committed under <c>tests/fixtures</c>.</summary>
    public static string Fixture(string path) => Path.GetFullPath(Path.Combine(Repository, "tests", "fixtures", path));

    /// <summary>A file or folder of other people's data. Skips the test where it is absent.</summary>
    public static string Shared(string path)
    {
        var full = Path.GetFullPath(Path.Combine(SharedRoot, path));
        Assert.SkipUnless(
            Path.Exists(full),
            $"Needs ../shared/{path}, third-party data that is not part of this project."
        );
        return full;
    }

    private static string FindRepository()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "RabiesPipeline.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException("Tests must run from inside a checkout.");
    }
}
