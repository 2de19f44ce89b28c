using RabiesPipeline.Bulletin.Documents;
using RabiesPipeline.Bulletin.Tables;
using RabiesPipeline.Models.Planning;

namespace RabiesPipeline.Bulletin.Monthly;

/// <summary>
/// <c>plan.xlsx</c>, which field teams fill in and send back. The reader knows it by the headers that start with
/// "Plan:", and finds the other three by their usual names.
/// </summary>
internal sealed class PlanWorkbook(BulletinInput input) : Part(input)
{
    public byte[] Bytes(PlanResult plan)
    {
        var isDivided = plan.Visits.Any(visit => visit is { Area: not null, Dogs: not null });
        FormCell Planned(PlannedVisit visit, long count) => new(visit.Dogs is null ? null : count);
        var form = new Form(
            Say("plan.sheet.name"),
            Join(
                Say(
                    "plan.sheet.title",
                    ("site", Input.Name),
                    ("first", plan.First),
                    ("last", plan.First + (Planner.Months - 1))
                ),
                Input.Synthetic ? $"({Say("front.synthetic")})" : null
            ),
            Join(Say("plan.sheet.help"), DogsFromPeople()),
            [
                new(Say("plan.sheet.area"), 26),
                new(Say("plan.sheet.month"), 17),
                new(Say("plan.sheet.dogs"), 10),
                new(Say("plan.sheet.doses"), 10),
                new(Say("plan.sheet.teamDays"), 12),
                new(Say("plan.sheet.note"), 26),
                new(Say("plan.sheet.date"), 16, FormEntry.Day),
                new(Say("plan.sheet.vaccinated"), 14, FormEntry.Count),
            ],
            [
                .. plan.Visits.Select(
                    FormCell[] (visit) =>
                        [
                            new(Text: visit.Area),
                            new(Text: visit.Month is { } month ? Book.Month(month) : null),
                            Planned(visit, visit.Vaccinated),
                            Planned(visit, visit.Doses),
                            Planned(visit, visit.TeamDays),
                            new(
                                Text: visit switch
                                {
                                    { Area: null } => Say(isDivided ? "plan.rest" : "word.wholeSite"),
                                    { Dogs: null } or { DogsAreAssumed: true } => Say("plan.sheet.uncounted"),
                                    _ => null,
                                }
                            ),
                        ]
                ),
            ]
        );
        return form.ToXlsx(Input.Settings.Paper == Paper.Letter);
    }
}
