using Microsoft.Playwright;

namespace DispatchHub.Browser.Tests.Wall;

internal static class WallScreen
{
    public static ILocator Dialog(this Screen screen) => screen.Page.GetByRole(AriaRole.Dialog);

    public static ILocator Graph(this Screen screen) => screen.Page.Locator("canvas");

    public static ILocator StaleWarning(this Screen screen) => screen.Page.GetByText("The picture is stale");

    /// <summary>How many pixels of the graph have this design token's colour.</summary>
    public static Task<int> PixelsOf(this Screen screen, string token) => screen.Graph().EvaluateAsync<int>(
        """
        (canvas, token) => {
          const wanted = getComputedStyle(canvas).getPropertyValue(token).match(/\w\w/g).map((hex) => parseInt(hex, 16));
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          let count = 0;
          for (let i = 0; i < data.length; i += 4) if (wanted.every((value, n) => Math.abs(data[i + n] - value) < 30)) count++;
          return count;
        }
        """,
        token);
}
