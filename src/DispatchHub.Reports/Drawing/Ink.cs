namespace DispatchHub.Reports.Drawing;

/// <summary>The colours of print. They differ in lightness too, so that a grey copy can be read.</summary>
internal static class Ink
{
    public const int Text = 0x1B2430;
    public const int Soft = 0x5C6875;
    public const int Rule = 0xD3D9DF;
    public const int Tint = 0xF1F4F7;
    public const int Paper = 0xFFFFFF;
    public const int Navy = 0x1F4E79;
    public const int Sky = 0x9DBFE0;
    public const int Red = 0xC62828;
    public const int Amber = 0x8A5A00;
    public const int Cream = 0xFDF1D6;
    public const int Green = 0x2E6B3F;
    public const int Violet = 0x6A3D9A;
}
