using System.Xml;
using System.Xml.Linq;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>A railML file's elements, by their local names: each 2.x version has a namespace of its own.</summary>
internal static class RailMlFile
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreWhitespace = true,
    };

    public static XElement Load(string path, byte[] content)
    {
        Encodings.RegisterCodePages();
        try
        {
            using (var scout = Open(content))
            {
                while (scout.Read())
                {
                    if (scout.Depth > Limits.Nesting)
                        throw new BadInputException(
                            path, $"The XML is nested over the limit of {Limits.Nesting} deep. Check that it is railML.");
                }
            }

            using var reader = Open(content);
            var root = XElement.Load(reader, LoadOptions.SetLineInfo);
            if (!root.Name.LocalName.Equals("railml", StringComparison.OrdinalIgnoreCase) || root.Text("version") is [not '2', ..])
                throw new BadInputException(path, "This is not railML 2.x. Export the timetable in a version from 2.0 to 2.5.");

            root.AddAnnotation(path);
            return root;
        }
        catch (XmlException fault)
        {
            throw new BadInputException(
                [new Problem(path, Math.Max(1, fault.LineNumber), null, $"This is not sound XML. {fault.Message} Export it again.")]);
        }
    }

    /// <summary>The elements at the end of a path of names.</summary>
    public static IEnumerable<XElement> At(this XElement parent, params string[] path) =>
        path.Aggregate(new[] { parent }.AsEnumerable(), (parents, name) => parents.Elements().Where(child => child.Name.LocalName == name));

    public static string? Text(this XElement? element, string attribute) => RailwayDraft.Tidy(element?.Attribute(attribute)?.Value);

    public static double? Number(this XElement? element, string attribute) =>
        element.Text(attribute) is { } text ? Written.Number(text) : null;

    public static Problem Fault(this XElement element, string attribute, string message) => new(
        element.AncestorsAndSelf().Last().Annotation<string>()!,
        ((IXmlLineInfo)element).LineNumber,
        $"{element.Name.LocalName} {attribute}",
        message);

    /// <summary>An editor that saves in another encoding leaves the declaration as it was, so Unicode is known by its bytes.</summary>
    private static XmlReader Open(byte[] content) =>
        Encodings.Detect(content) is { IsSingleByte: false } unicode
            ? XmlReader.Create(new StreamReader(new MemoryStream(content), unicode), Settings)
            : XmlReader.Create(new MemoryStream(content), Settings);
}
