using System.Text.Json;
using RabiesPipeline.Cli.Tests.Support;

namespace RabiesPipeline.Cli.Tests.Regress;

public sealed class RegressTests : IDisposable
{
    // Synthetic. The mean count is 2 where x is 0, and 6 where it is 1.
    private const string TwoGroups = "y,x\n1,0\n2,0\n3,0\n4,1\n6,1\n8,1\n";

    private readonly Office office = new();

    [Theory]
    [InlineData("glm/synthetic_rabies_poisson_offset", "se_model")]
    [InlineData("censored_poisson/synthetic_rabies_both", "se_observed")]
    [InlineData("binary/synthetic_dogs_probit", "se_observed")]
    [InlineData("binary/synthetic_dogs_logit", "se_observed")]
    [InlineData("glarma/synthetic_rabies_negbin_score_ar1_ma2", "se_newton_raphson")]
    [InlineData("glarma/synthetic_rabies_poisson_pearson_ar1_12_offset", "se_newton_raphson")]
    public void Every_flag_reaches_the_model(string name, string errors)
    {
        var (printed, expected) = Reference(name, "--json");

        var json = printed.Exits(0).Json;
        Assert.All(Enumerable.Range(0, json.GetProperty("names").GetArrayLength()), i =>
        {
            Close.To(
                expected.GetProperty("coefficients")[i].GetDouble(),
                json.GetProperty("coefficients")[i].GetDouble(),
                1e-5
            );
            Close.To(
                expected.GetProperty(errors)[i].GetDouble(),
                json.GetProperty("standardErrors")[i].GetDouble(),
                1e-5
            );
        });
        Close.To(
            expected.GetProperty("log_likelihood").GetDouble(),
            json.GetProperty("logLikelihood").GetDouble(),
            0,
            1e-6
        );
    }

    [Fact]
    public void A_separated_term_is_named_and_has_no_number()
    {
        var json = Reference("hard_cases/synthetic_separation_poisson", "--json").Printed.Exits(0).Json;
        var text = Reference("hard_cases/synthetic_separation_poisson").Printed.Exits(0).Out;

        var position = json.GetProperty("names")
            .EnumerateArray()
            .ToList()
            .FindIndex(name => name.GetString() == "healthy_dogs");
        Assert.All(["coefficients", "standardErrors", "pValues", "marginalEffects"], list =>
            Assert.Equal(JsonValueKind.Null, json.GetProperty(list)[position].ValueKind)
        );
        Assert.Matches("healthy_dogs +no estimate", text);
        Assert.Contains("Separation: no finite estimate exists for 'healthy_dogs'", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("synthetic_all_zero", 1, "there are no cases")]
    [InlineData("synthetic_collinear_pair", 0, "'precipitation_cm' is collinear with 'precipitation_mm'")]
    [InlineData("synthetic_constant_column", 0, "'clinics' is constant")]
    [InlineData("synthetic_underdispersed_negbin", 0, "no overdispersion")]
    public void A_hard_case_is_explained(string name, int code, string words)
    {
        var printed = Reference($"hard_cases/{name}").Printed.Exits(code);

        Assert.Contains(words, printed.Out + printed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(TwoGroups, "x")]
    [InlineData("Synthetic counts\n\nY;X;remark\n1;0,0;\n2;0,0;\n3;0,0;\n4;1,0;\n6;1,0;\n8;1,0;late\nTotal;;\n", "X")]
    [InlineData(TwoGroups + "NA,1\n5,\n", "x")]
    [InlineData("y,x\n1,north\n2,North\n3,north\n4,south\n6,south\n8,south\n,east\n", "x=south")]
    public void Untidy_tables_give_the_ratio_of_the_two_means(string table, string term)
    {
        var json = Regress(table, "--terms x --family poisson --json").Exits(0).Json;

        Assert.Equal(
            ["(Intercept)", term],
            json.GetProperty("names").EnumerateArray().Select(name => name.GetString())
        );
        Close.To(Math.Log(3), json.GetProperty("coefficients")[1].GetDouble(), 1e-8);
        Close.To(4, json.GetProperty("marginalEffects")[1].GetDouble(), 1e-8);
        Assert.Equal(6, json.GetProperty("observations").GetInt32());
    }

    [Fact]
    public void Two_totals_with_their_populations_give_a_rate_ratio_and_no_robust_error()
    {
        var json = Regress("y,x,dogs\n20,0,4000\n30,1,2000\n", "--terms x --offset dogs --family poisson --json")
            .Exits(0)
            .Json;

        Close.To(Math.Log(3), json.GetProperty("coefficients")[1].GetDouble(), 1e-8);
        Close.To(Math.Sqrt((1.0 / 20) + (1.0 / 30)), json.GetProperty("standardErrors")[1].GetDouble(), 1e-8);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("robustStandardErrors")[1].ValueKind);
    }

    [Fact]
    public void Results_in_words_serve_as_a_yes_or_no_response() =>
        Close.To(
            Math.Log(3),
            Regress("y\npositive\nPOSITIVE\nyes\nnegative\n", "--family logit --json")
                .Exits(0)
                .Json.GetProperty("coefficients")[0]
                .GetDouble(),
            1e-8
        );

    [Fact]
    public void The_text_gives_the_rate_ratio_and_says_which_rows_were_left_out()
    {
        var text = Regress(TwoGroups + "5,\n", "--terms x --family poisson").Exits(0).Out;

        // The error of the log ratio is √(1/6 + 1/18).
        Assert.Matches(@"x +3 +1\.1909 to 7\.5576 +4 ", text);
        Assert.Contains("1 of 7 (line 8)", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(TwoGroups, "--terms xx --family poisson", 2, "no column 'xx'. Did you mean 'x'?")]
    [InlineData(TwoGroups, "--terms x,y --family poisson", 2, "'y' is named twice")]
    [InlineData(TwoGroups, "--terms x --family gamma", 2, "is not a family")]
    [InlineData(TwoGroups, "--terms x --family poisson --ar one", 2, "--ar one cannot be used")]
    [InlineData(TwoGroups, "--terms x --family logit --ma 1", 2, "Lags need")]
    [InlineData(TwoGroups, "--terms x --family negbin --censor-above 5", 2, "Censoring needs")]
    [InlineData(TwoGroups, "--terms x --family poisson --ar 2000000000", 1, "too few complete rows")]
    [InlineData(TwoGroups, "--terms x --family probit", 1, "line 3: 'y' is '2'")]
    [InlineData(TwoGroups, "--offset x --family poisson", 1, "line 2: 'x' is '0'")]
    [InlineData(TwoGroups + "2.5,1\n", "--terms x --family negbin", 1, "line 8: 'y' is '2.5'")]
    [InlineData(TwoGroups + "2,l\n", "--terms x --family poisson", 1, "line 8: 'x' is 'l'")]
    [InlineData("y,x\n1,\n2,\n", "--terms x --family poisson", 1, "'x' is blank in every row")]
    [InlineData("y,x\n1,a\n2,b\n3,c\n", "--terms x --family poisson", 1, "too many for a factor")]
    [InlineData("y,x\n", "--terms x --family poisson", 1, "no rows")]
    public void A_mistake_is_named_and_nothing_is_estimated(string table, string flags, int code, string words)
    {
        var printed = Regress(table, flags).Exits(code);

        Assert.Contains(words, printed.Error, StringComparison.Ordinal);
        Assert.Empty(printed.Out);
    }

    public void Dispose() => office.Dispose();

    private Printed Regress(string table, string flags) =>
        office.Rabies(["regress", office.Home.Write("table.csv", table), "--response", "y", .. flags.Split(' ')]);

    private (Printed Printed, JsonElement Expected) Reference(string name, params string[] more)
    {
        var reference = JsonElement.Parse(File.ReadAllText(Folders.Fixture($"statistics/{name}.json")));
        string? Setting(string key) =>
            !reference.GetProperty("model").TryGetProperty(key, out var value) ? null
            : value.ValueKind == JsonValueKind.Array ? string.Join(',', value.EnumerateArray())
            : value.ToString();
        (string Flag, string? Value)[] flags =
        [
            ("--response", Setting("response")),
            ("--terms", Setting("terms")),
            ("--offset", Setting("offset_log_of")),
            (
                "--family",
                (Setting("family") ?? Setting("link")) switch
                {
                    "negative_binomial" => "negbin",
                    "probit" => "probit",
                    "logit" => "logit",
                    _ => "poisson",
                }
            ),
            ("--censor-above", Setting("right_censored_at_or_above")),
            ("--censor-below", Setting("left_censored_at_or_below")),
            ("--ar", Setting("ar_lags")),
            ("--ma", Setting("ma_lags")),
            ("--residuals", Setting("residuals")),
        ];
        var arguments = flags
            .Where(flag => !string.IsNullOrEmpty(flag.Value))
            .SelectMany(flag => new[] { flag.Flag, flag.Value! });
        return (
            office.Rabies(["regress", Folders.Fixture($"statistics/{name}.csv"), .. arguments, .. more]),
            reference.GetProperty("expected")
        );
    }
}
