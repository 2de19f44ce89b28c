using RabiesPipeline.Models.Calendar;
using RabiesPipeline.Models.Drivers;
using RabiesPipeline.Models.Signals;

namespace RabiesPipeline.Workflow.Tests.Findings;

public class RealSiteFindingsTests
{
    [Fact]
    public void Serengetis_villages_raise_no_alarm_in_a_quiet_month()
    {
        var signals = new AnalysedSite(Folders.Shared("sites/serengeti"), new(2022, 10)).Signals();

        Assert.Equal((1, 89), (signals.Site.ThisMonth.Observed, signals.Areas.Count));
        Assert.Empty(signals.Alarms);
    }

    [Fact]
    public void When_rabies_is_back_in_Pemba_the_two_districts_with_outbreaks_lead_the_list_and_the_campaign_is_not_blamed()
    {
        var pemba = new AnalysedSite(Folders.Shared("sites/pemba"), new(2016, 10));

        var signals = pemba.Signals();

        Assert.Equal(
            (new Reintroduction(new Month(2016, 8), 26, 16), true),
            (signals.Site.Reintroduction, signals.Site.HasAlarm)
        );
        Assert.Equal(["Chake Chake", "Wete"], signals.VaccinateFirst.Take(2).Select(first => first.Area));
        Assert.DoesNotContain(pemba.Drivers().Cases.Result!.Effects, effect =>
            effect is { Finding: Finding.Higher, IsFirm: true }
        );
    }

    [Fact]
    public void Pemba_counts_fourteen_clear_months_is_not_called_free_and_would_notice_three_cases()
    {
        var site = new AnalysedSite(Folders.Shared("sites/pemba")).Signals().Site;

        Assert.Equal((14, EliminationStatus.Endemic), (site.ClearMonths, site.Status));
        Assert.InRange(site.ThisMonth.Threshold!.Value, 0, 2);
    }
}
