using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace RabiesPipeline.Workflow.Tests.Architecture;

public sealed class LayerTests
{
    [Theory]
    [InlineData("Cli", "Workflow")]
    [InlineData("Workflow", "Bulletin", "Data")]
    [InlineData("Data", "Models")]
    [InlineData("Bulletin", "Models")]
    [InlineData("Models", "Statistics")]
    [InlineData("Statistics")]
    public void References_run_one_way(string project, params string[] below)
    {
        var file = XDocument.Load(
            Path.Combine(Folders.Repository, "src", $"RabiesPipeline.{project}", $"RabiesPipeline.{project}.csproj")
        );

        Assert.Equal(
            below,
            file.Descendants("ProjectReference")
                .Select(reference => reference.Attribute("Include")!.Value.Split('.')[^2])
                .Order()
        );
    }

    [Theory]
    [InlineData("Statistics")]
    [InlineData("Models")]
    [InlineData("Bulletin")]
    public void What_an_audit_recomputes_touches_no_file_clock_or_unseeded_draw(string project)
    {
        string[] forbidden =
        [
            "File.",
            "Directory.",
            "Console.",
            "TimeProvider.",
            "Stopwatch.",
            "Random.",
            "Guid.NewGuid",
            "DateTime.get_Now",
            "DateTime.get_UtcNow",
            "DateTime.get_Today",
        ];
        using var image = new PEReader(
            File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"RabiesPipeline.{project}.dll"))
        );
        var metadata = image.GetMetadataReader();

        var calls = metadata
            .MemberReferences.Select(metadata.GetMemberReference)
            .Where(member => member.Parent.Kind == HandleKind.TypeReference)
            .Select(member =>
                $"{metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name)}.{metadata.GetString(member.Name)}"
            )
            .ToList();

        Assert.NotEmpty(calls);
        Assert.DoesNotContain(calls, call => forbidden.Any(call.StartsWith));
    }

    [Fact]
    public void PDFsharp_stays_in_one_folder() =>
        Assert.Equal(
            [Path.Combine("RabiesPipeline.Bulletin", "Pdf")],
            SourceCode
                .Files()
                .Where(file => file.Text.Contains("using PdfSharp", StringComparison.Ordinal))
                .Select(file => Path.Combine(file.Path.Split(Path.DirectorySeparatorChar)[..2]))
                .Distinct()
        );
}
