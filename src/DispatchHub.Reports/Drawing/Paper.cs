namespace DispatchHub.Reports.Drawing;

/// <summary>An ISO 216 size, in points.</summary>
internal sealed record Paper(string Name, double Short, double Long)
{
    public static Paper A4 { get; } = InMm("A4", 210, 297);

    public static Paper A2 { get; } = InMm("A2", 420, 594);

    public static IReadOnlyList<Paper> All { get; } = [A4, InMm("A3", 297, 420), A2, InMm("A1", 594, 841), InMm("A0", 841, 1189)];

    private static Paper InMm(string name, int width, int height) => new(name, width * Sheet.PointsPerMm, height * Sheet.PointsPerMm);
}
