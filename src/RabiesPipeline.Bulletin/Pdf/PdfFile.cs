using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Pdf;
using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Pdf.Drawing;
using RabiesPipeline.Bulletin.Phrases;

namespace RabiesPipeline.Bulletin.Pdf;

/// <summary>
/// Saves a PDF with its properties, and without the clock readings and random names that PDFsharp puts in.
/// </summary>
internal static partial class PdfFile
{
    public static byte[] Save(PdfDocument pdf, Document document)
    {
        pdf.Info.Title = Lato.Printable($"{document.Title} · {document.Subtitle}");
        pdf.Info.Author = Lato.Printable(document.Office ?? "");
        pdf.Info.Creator = "RabiesPipeline";
        pdf.Info.CreationDate = pdf.Info.ModificationDate = document.Date.ToDateTime(new(12, 0), DateTimeKind.Utc);
        pdf.Language = document.Language.Code();
        pdf.ViewerPreferences.DisplayDocTitle = true;

        // PDFsharp's compressed streams make strict readers warn, and their bytes would depend on the runtime's zlib.
        pdf.Options.NoCompression = true;
        pdf.Options.CompressContentStreams = false;
        var id = Encoding.Latin1.GetString(SHA256.HashData(Encoding.UTF8.GetBytes(pdf.Info.Title)), 0, 16);
        pdf.Internals.FirstDocumentID = id;
        pdf.Internals.SecondDocumentID = id;

        using var stream = new MemoryStream();
        pdf.Save(stream);

        // Each replacement keeps its length, so the table of byte offsets stays true.
        var text = SubsetTag().Replace(Encoding.Latin1.GetString(stream.ToArray()), "RABIES");
        return Encoding.Latin1.GetBytes(XmpId().Replace(text, new Guid(Encoding.Latin1.GetBytes(id)).ToString()));
    }

    [GeneratedRegex(@"(?<=/)[A-Z]{6}(?=\+Lato)")]
    private static partial Regex SubsetTag();

    [GeneratedRegex("(?<=ID>uuid:)[0-9a-f-]{36}")]
    private static partial Regex XmpId();
}
