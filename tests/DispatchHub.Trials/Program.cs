namespace DispatchHub.Trials;

internal static class Program
{
    private static int Main() => 2;
}
