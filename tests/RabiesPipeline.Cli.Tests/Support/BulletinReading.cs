using UglyToad.PdfPig;

namespace RabiesPipeline.Cli.Tests.Support;

internal static class BulletinReading
{
    /// <summary>The words of a published bulletin, one space apart.</summary>
    public static string BulletinText(this Office office, string site, string month)
    {
        using var pdf = PdfDocument.Open(office.Report(site, month, "bulletin.pdf"));
        return string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords()).Select(word => word.Text));
    }
}
