using DispatchHub.Core.Accounts;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Indicators;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>One line's executed graph for a reporting day, as sheets for print.</summary>
internal sealed class ExecutedGraph
{
    private const double Margin = 24, HeadHeight = 66, FootHeight = 66;

    private readonly GraphRequest request;
    private readonly IReadOnlyList<DayAccount> accounts;
    private readonly Words words;
    private readonly StationAxis axis;
    private readonly List<DrawnRun> trains;

    /// <param name="accounts">Those of the service dates around the day, in date order.</param>
    public ExecutedGraph(GraphRequest request, Railway railway, IReadOnlyList<DayAccount> accounts)
    {
        (this.request, this.accounts, words) = (request, accounts, new Words(request.Language, railway));
        var runs = accounts.SelectMany(account => account.Runs).ToList();
        axis = new StationAxis(request, railway, runs, Margin + HeadHeight, request.Paper.Short - (2 * Margin) - HeadHeight - FootHeight);
        trains =
        [
            .. runs.OrderBy(run => run.Category.Rank).Select(run => DrawnRun.Of(run, axis)).Where(train => train.Planned.Count > 0),
        ];
    }

    public LocalDate Day => request.Day;

    private string Title => $"{Heading}: {words.Railway.Settings.Name}, {Subject}";

    private string Heading => words["Executed train graph", "Графік виконаного руху"];

    private string Subject => $"{words["line", "лінія"]} {request.Line.Id}, {words.LongDate(request.Day)}";

    public byte[] ToSvg() => Svg.Write(Sheets(), Title);

    public byte[] ToPdf() => Pdf.Write(Sheets(), Title, request.Language);

    public IReadOnlyList<Sheet> Sheets()
    {
        var spans = request.Sheets(words.Railway.Settings);
        var numbers = request.OnlySheet is { } only ? [only] : Enumerable.Range(1, spans.Count);
        return [.. numbers.Select(n => Draw(spans[n - 1], words[$"sheet {n} of {spans.Count}", $"аркуш {n} з {spans.Count}"]))];
    }

    private Sheet Draw(Interval span, string number)
    {
        var sheet = new Sheet(request.Paper.Long, request.Paper.Short);
        var width = sheet.Width - (2 * Margin);
        var plot = new Plot(sheet, axis, span, Margin + SideTables.LeftWidth, width - SideTables.LeftWidth - SideTables.RightWidth);
        var shown = trains.FindAll(train => train.Executed.Any(leg => leg.Visits[0].Comes < span.End && leg.Visits[^1].Goes >= span.Start));
        var unnumbered = accounts.SelectMany(account => account.Unnumbered)
            .SelectMany(movement => Leg.Executed(movement.Calls, axis), (movement, leg) => (Movement: movement, Leg: leg))
            .Where(moved => moved.Leg.Visits.Any(visit => span.Contains(visit.Comes)))
            .ToList();
        var (lines, troubles) = (new TrainLines(plot, words.Railway.Zone), new Troubles(plot, request.Line, words));

        troubles.Shade(Conditions(), accounts.Select(account => account.Horizon).DefaultIfEmpty(span.Start).Max());
        Grid.Draw(plot, words);
        foreach (var train in trains)
            train.Planned.ToList().ForEach(leg => lines.DrawPlan(leg, Pens.ForPlanOf(train.Run)));
        var legs = shown.SelectMany(train => train.Executed, (train, leg) => (Train: train, Leg: leg, Pen: Pens.For(train.Run))).ToList();
        legs.ForEach(drawn => lines.Draw(drawn.Leg, drawn.Train.Run.Calls, drawn.Pen));
        unnumbered.ForEach(moved => lines.Draw(moved.Leg, moved.Movement.Calls, Pens.Unnumbered));

        // Labels take their room in the order of their importance.
        legs.ForEach(drawn => lines.Number(drawn.Leg, drawn.Train.NumberAt, drawn.Pen));
        unnumbered.ForEach(moved => lines.Number(moved.Leg, _ => $"{moved.Movement.DescribedAs}?", Pens.Unnumbered));
        legs.ForEach(drawn => lines.Digits(drawn.Leg, drawn.Pen));
        troubles.LabelShades();
        var labelled = shown.SelectMany(train => train.Run.Losses, (train, loss) => (Loss: loss, Legs: train.Executed))
            .OrderByDescending(lost => lost.Loss.Minutes)
            .ToList()
            .FindAll(lost => troubles.Label(lost.Loss, lost.Legs));

        DrawHead(sheet, span, number);
        new SideTables(plot, words, trains).Draw();
        new Legend(sheet, new(Margin, plot.Box.Bottom + 26, width, FootHeight), words).Draw(
            legs.Select(drawn => drawn.Pen).Concat(unnumbered.Select(_ => Pens.Unnumbered)).ToHashSet(),
            labelled.Select(lost => lost.Loss.Department).Distinct(),
            Totals());
        return sheet;
    }

    /// <summary>Neighbouring dates know of the same windows and faults; the later one's word is the fuller.</summary>
    private LineConditions Conditions()
    {
        var known = accounts.Reverse().Select(account => account.Conditions).ToList();
        return new(
            [.. known.SelectMany(conditions => conditions.Faults).DistinctBy(fault => (fault.Key, fault.Raised))],
            [.. known.SelectMany(conditions => conditions.Windows).DistinctBy(window => (window.Key, window.Actual.Start))],
            [.. known.SelectMany(conditions => conditions.Restrictions).DistinctBy(limit => (limit.Key, limit.Span.Start))]);
    }

    private void DrawHead(Sheet sheet, Interval span, string number)
    {
        var (title, small, right) = (new Font(14, Bold: true), new Font(8, Ink.Soft), sheet.Width - Margin);
        var scale = words.Number(axis.MmPerKm, axis.MmPerKm % 1 == 0 ? 0 : axis.MmPerKm < 0.5 ? 2 : 1).Text;
        var facts = $"{words.LongTime(span.Start)} – {words.LongTime(span.End)} · {number} · {request.Paper.Name} · "
            + words[$"{scale} mm to the km", $"{scale} мм на км"];
        var (subject, left) = (new Font(10, Ink.Navy), Margin + title.WidthOf(Heading) + 12);
        sheet.Write(Heading, Margin, Margin + 12, title);
        sheet.Write(subject.Fit($"{words.Railway.Settings.Name}, {Subject}", right - left), left, Margin + 12, subject);
        sheet.Line(Margin, Margin + 17, right, Margin + 17, new(Ink.Navy, 1.2));
        sheet.Write(facts, right, Margin + 27, small, Anchor.End);
    }

    /// <summary>For the whole day, over the trains that left this line in it.</summary>
    private string Totals()
    {
        var day = words.Railway.Settings.SpanOfReportingDay(request.Day);
        var meter = new WorkMeter(words.Railway) { Covers = (from, to) => axis.Find(from) is not null && axis.Find(to) is not null };
        var groups = from train in trains
                     where train.Run.Category.Group is not null
                     where train.Executed.Count > 0 && day.Contains(train.Executed[^1].Visits[^1].Goes)
                     group meter.Executed(train.Run) by train.Run.Category.Group!.Value into measured
                     orderby measured.Key
                     let work = TrainWork.Sum(measured)
                     let speeds = $"{words.Number(work.TechnicalSpeed, 1).Text} / {words.Number(work.SectionalSpeed, 1).Text}"
                     select $"{words[measured.Key]} {work.Trains} ({speeds})";
        return groups.ToList() is [_, ..] totals
            ? words["Trains in the day (technical / sectional speed, km/h): ", "Поїздів за добу (технічна / дільнична швидкість, км/год): "]
                + string.Join(" · ", totals)
            : "";
    }
}
