using RabiesPipeline.Data.Ingest;
using RabiesPipeline.Testing.Servers;

namespace RabiesPipeline.Data.Tests.Fetching;

public sealed class FormFetchTests
{
    private readonly FormService form = new() { PageSize = 2 };

    public FormFetchTests()
    {
        foreach (var day in new[] { "03-30", "04-10", "04-22", "05-07", "06-03" })
        {
            form.Submit(
                $"dog/onset_date=2024-{day}",
                "dog/species=dog",
                "place/village=North",
                "owner_name=Mr Private",
                "phone=+255700000001"
            );
        }
    }

    public static TheoryData<string> Services => ["kobo", "odk"];

    [Theory]
    [MemberData(nameof(Services))]
    public void Every_page_is_read_and_only_the_questions_in_use_are_stored(string service)
    {
        using var remote = Serve(service);

        Assert.Equal([1, 2, 1, 1], remote.Site.Cases());
        Assert.StartsWith("dog/onset_date,dog/species,place/village\n2024-03-30,dog,North\n", remote.Stored);

        form.PageSize = 3;
        remote.Site.Ingest();
        Assert.Single(remote.Versions);
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void Edits_deletions_and_rejections_change_the_counts(string service)
    {
        using var remote = Serve(service);
        remote.Site.Ingest();

        form.Submissions.RemoveAt(0);
        Assert.Equal([0, 2, 1, 1], remote.Site.Cases());

        form.Submissions[0] = form.Submissions[0] with { Answers = form.Submissions[^1].Answers };
        Assert.Equal([0, 1, 1, 2], remote.Site.Cases());

        form.Submissions[2] = form.Submissions[2] with { IsRejected = true };
        Assert.Equal([0, 1, 0, 2], remote.Site.Cases());
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void A_link_to_another_server_is_not_followed(string service)
    {
        using var other = new WebServer(form.Answer);
        using var remote = Serve(service);
        form.LinksTo = other.Url;

        Assert.Equal([1, 2, 1, 1], remote.Site.Cases());
        Assert.Empty(other.Requests);
    }

    [Theory]
    [InlineData("owner=Mr Private")]
    [InlineData("owner/name=Mr Private")]
    [InlineData("reported_by=Mr Private")]
    [InlineData("person_bitten=Mr Private")]
    [InlineData("nombre_propietario=Sr Privado")]
    [InlineData("phone_number=070000000")]
    [InlineData("telefono=90000000")]
    [InlineData("owner/national_id=1980000")]
    [InlineData("owner/id=1980000")]
    [InlineData("location=-1.8512 34.6701 1500 ")]
    public void A_personal_answer_is_not_taken_for_a_field(string answer)
    {
        form.Submissions.Clear();
        foreach (var day in new[] { 3, 9, 14, 17, 22, 28 })
        {
            form.Submit($"onset=2024-06-{day:00}", answer + day);
        }

        using var remote = Serve("kobo");

        Assert.Equal([6], remote.Site.Cases());
        Assert.StartsWith("onset\n", remote.Stored);
    }

    [Fact]
    public void A_question_that_only_hints_at_an_area_is_asked_about_before_it_is_stored()
    {
        form.Submissions.Clear();
        form.Submit("onset=2024-06-03", "village_leader=Mr Private");
        using var remote = Serve("kobo");

        remote.Fails("unusable");
        var question = Assert.Single(Ingestion.PreviewFetches(remote.Site.Settings).Files[0].Reading.Questions);
        remote.Site.Sources[0] = Data.Reading.SourceChange.Apply(remote.Site.Sources[0], question.Answers[1].Setting);

        Assert.Equal([1], remote.Site.Cases());
        Assert.Equal("onset\n2024-06-03\n", remote.Stored);
    }

    [Fact]
    public void Half_an_emoji_in_a_remark_does_no_harm()
    {
        using var remote = Serve("kobo");
        remote.Server.Answer = _ =>
            new(200, """{"count":1,"results":[{"_id":1,"onset":"2024-06-03","remark":"\ud83d"}]}""");

        Assert.Equal([1], remote.Site.Cases());
    }

    [Fact]
    public void A_password_does_not_follow_a_redirect_to_another_server()
    {
        using var other = new WebServer(form.Answer);
        using var remote = Serve("odk");
        remote.Server.Answer = request => new(307, Header: $"Location: {other.Url}{request.Path}");

        remote.Fails("denied");
        Assert.Empty(other.Requests);
    }

    [Theory]
    [InlineData("kobo", """{"count":5,"next":null,"results":[{"_id":3""")]
    [InlineData("kobo", """{"count":5,"next":null,"results":[]}""")]
    [InlineData("kobo", """{"count":5,"next":"/data/?start=2","results":[{"_id":3}]}""")]
    [InlineData("odk", """{"message":"Something went wrong"}""")]
    [InlineData("odk", """{"@odata.count":5,"value":[{"__id":"x","__system":{"status":"notDecrypted"}}]}""")]
    public void A_broken_page_stores_nothing(string service, string page)
    {
        using var remote = Serve(service);
        remote.Server.Answer = request =>
            request["start"].Length + request["$skiptoken"].Length > 0 ? new(200, page) : form.Answer(request);

        remote.Fails("unusable");
        Assert.Equal([null], remote.Site.Cases());
    }

    [Fact]
    public void A_deletion_between_two_pages_starts_the_fetch_again()
    {
        using var remote = Serve("kobo");
        remote.Server.Answer = request =>
        {
            var reply = form.Answer(request);
            form.Submissions.RemoveAll(one => one.Id == 1);
            return reply;
        };

        Assert.Equal([2, 1, 1], remote.Site.Cases());
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void A_wrong_credential_names_its_variable(string service)
    {
        using var remote = Serve(service);
        remote.Environment[Remote.Variable] += "-old";

        Assert.Contains(Remote.Variable, remote.Fails("denied"));
    }

    [Fact]
    public void A_question_that_would_be_dropped_is_still_challenged_and_no_answer_is_stored_meanwhile()
    {
        form.Submit("dog/onset_date=2024-06-04", "dog/species=dog", "place/village=North", "record_status=duplicate");
        using var remote = Serve("kobo");

        Assert.DoesNotContain("duplicate", remote.Fails("unusable"));
        var asked = Ingestion.PreviewFetches(remote.Site.Settings).Files[0].Reading;
        Assert.Contains("record_status", asked.Refusal!.Message);

        remote.Site.Sources[0] = remote.Site.Sources[0] with
        {
            Exclude = new Dictionary<string, IReadOnlyList<string>> { ["record_status"] = ["duplicate"] },
        };
        Assert.Equal([1, 2, 1, 1], remote.Site.Cases());
    }

    [Fact]
    public void A_repeated_group_and_a_submission_without_answers_are_told_of()
    {
        form.Submit(
            "dogs@odata.navigationLink=Submissions('uuid:6')/dogs",
            "owner_name=Mr Private",
            "phone=+255700000001"
        );
        using var remote = Serve("odk");

        Assert.Equal(["fetch.repeat", "fetch.blank"], remote.Site.Warnings());
    }

    private Remote Serve(string service) => new(form.Answer, FormService.Keys(service), FormService.SecretOf(service));
}
