using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>Draws windows, restrictions, faults and lost minutes where and when they were.</summary>
internal sealed class Troubles(Plot plot, Line line, Words words)
{
    public static readonly Look Window = new(0xE3E7EB, Ink.Soft);
    public static readonly Look Restriction = new(Ink.Cream, Ink.Amber);
    public static readonly Look Fault = new(0xEBDFF5, Ink.Violet);
    public static readonly Font LossFont = new(5.5, Ink.Navy, Bold: true);

    /// <summary>From this size on, a cause that somebody gave is written out where there is room. The others can be seen.</summary>
    private const int NamedFromMinutes = 5;

    private readonly List<(Box Area, string Text, Look Look)> areas = [];

    /// <summary>A department with no telegraph letter goes by the start of its name.</summary>
    public static string LetterOf(Department department, Words words) =>
        department.Code == "" ? $"{string.Concat(words[department.Name].Take(3))}." : department.Code;

    /// <param name="horizon">A fault that is not yet cleared reaches this far.</param>
    public void Shade(LineConditions conditions, Instant horizon)
    {
        foreach (var limit in conditions.Restrictions.Where(limit => IsDrawn(limit.Line, limit.FromKm, limit.ToKm)))
        {
            var text = $"{words.Number(limit.SpeedKmh).Text} {words["km/h", "км/год"]}";
            Shade(plot.Area(limit.Span.Start, limit.Span.End, plot.Axis.YOf(limit.FromKm), plot.Axis.YOf(limit.ToKm)), text, Restriction);
        }

        foreach (var window in conditions.Windows)
        {
            if ((plot.Axis.Find(window.From), plot.Axis.Find(window.To)) is not ({ } from, { } to))
                continue;
            var text = $"{words["Window", "Вікно"]} {LetterOf(window.Customer, words)}";
            var (top, bottom) = (Math.Min(from.Bottom, to.Bottom), Math.Max(from.Top, to.Top));
            Shade(plot.Area(window.Actual.Start, window.Actual.End, top, bottom), text, Window);
        }

        foreach (var fault in conditions.Faults)
        {
            var row = plot.Axis.Find(fault.Station);
            if (row is null && !IsDrawn(fault.Line, fault.FromKm, fault.ToKm))
                continue;
            var (y1, y2) = row is null ? (plot.Axis.YOf(fault.FromKm), plot.Axis.YOf(fault.ToKm)) : (row.Top, row.Bottom);
            var until = fault.Cleared ?? Instant.Max(horizon, fault.Raised);
            Shade(plot.Area(fault.Raised, until, y1, y2), $"{fault.Asset} {LetterOf(fault.Cause.Department, words)}", Fault);
        }
    }

    public void LabelShades()
    {
        foreach (var (area, text, look) in areas)
        {
            var font = new Font(5.5, look.Edge, Bold: true);
            var x = Math.Min(area.Left + 2 + (font.WidthOf(text) / 2), plot.Box.Right - 2 - (font.WidthOf(text) / 2));
            double[] baselines = [area.Height > 13 ? area.Top + 10.5 : area.Top - 2, area.Bottom + 6, area.Top - 8];
            _ = baselines.Any(y => plot.Label(text, new(x, y), font, backing: look.Fill));
        }
    }

    /// <summary>Beside the train's line, the minutes and the department's letter. Says whether the loss is on the sheet.</summary>
    public bool Label(Loss loss, IEnumerable<Leg> legs)
    {
        var visits = legs.SelectMany(leg => leg.Visits).ToList();
        if (visits.Find(visit => visit.Call == loss.Step.ToCall) is not { } to)
            return false;

        var from = loss.Step.IsEntry || loss.Step.IsStay ? null : visits.Find(visit => visit.Call == loss.Step.FromCall);
        var at = from is null
            ? new Point(plot.XOf(loss.Step.IsStay ? to.Goes : to.Comes), to.Row.Middle)
            : new((plot.XOf(from.Goes) + plot.XOf(to.Comes)) / 2, (from.Row.Middle + to.Row.Middle) / 2);
        var brief = $"+{loss.Minutes} {LetterOf(loss.Department, words)}";
        var named = loss is { Minutes: >= NamedFromMinutes, Basis: Basis.Note or Basis.Ruling };
        return plot.Shows(at.X) && ((named && Beside(at, $"{brief}: {LossFont.Fit(words[loss.Cause.Name], 110)}")) || Beside(at, brief));
    }

    private bool IsDrawn(string lineId, double km1, double km2) =>
        lineId == line.Id && Math.Max(km1, km2) >= line.Stations[0].Km && Math.Min(km1, km2) <= line.Stations[^1].Km;

    private bool Beside(Point at, string text)
    {
        var reach = (LossFont.WidthOf(text) / 2) + 2.5;
        var places = from dy in new[] { -2.5, 6.5, -8, 12, -14, 18 }
                     from dx in new[] { reach, -reach }
                     select new Point(at.X + dx, at.Y + dy);
        return places.Any(place => plot.Label(text, place, LossFont, backing: Ink.Paper));
    }

    private void Shade(Box? area, string text, Look look)
    {
        if (area is not { } box)
            return;

        const double Least = 4;
        box = box.Height >= Least ? box : box with { Top = box.Top - ((Least - box.Height) / 2), Height = Least };
        look.Draw(plot.Sheet, box);
        areas.Add((box, text, look));
    }

    internal sealed record Look(int Fill, int Edge)
    {
        public void Draw(Sheet sheet, Box box)
        {
            sheet.Fill(box, Fill);
            sheet.Outline(box, new(Edge, 0.4));
        }
    }
}
