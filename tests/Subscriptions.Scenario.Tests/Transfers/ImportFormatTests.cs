using System.Globalization;
using System.Text;
using Subscriptions.Application.Transfers;

namespace Subscriptions.Scenario.Tests.Transfers;

public sealed class ImportFormatTests(EmptyShop shop) : IClassFixture<EmptyShop>
{
    private const string Name = "Zoë “Z” Müller €";

    private readonly string _id = $"c{Guid.NewGuid():N}";

    private Service Api => shop.Api;

    [Theory]
    [InlineData("utf-8", false, ",", "\n")]
    [InlineData("utf-8", true, ";", "\r\n")]
    [InlineData("utf-16", true, "\t", "\r\n")]
    [InlineData("utf-16", false, ",", "\n")]
    [InlineData("utf-16BE", true, ";", "\n")]
    [InlineData("utf-16BE", false, "|", "\r")]
    [InlineData("windows-1252", false, ";", "\r\n")]
    public async Task Encodings_separators_titles_and_headers_are_found_from_the_content(string encodingName, bool marked, string separator, string newline)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        var text = $"Customers, as of March\n\n Customer ID ~NAME~E-Mail~price~Period Start~periodEnd~Notes~\n~~~~~~~\n{_id}~ {Name} ~z@example.com~basic~2027-03-01~2027-04-01~\"a~\"\"b\"\"\nc\"~\n\n";

        (await Api.Import([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("~", separator).Replace("\n", newline))]))
            .Has(new { created = 1, unchanged = 0, ignoredColumns = new[] { "Notes" } });

        (await Api.Get($"customers/{_id}")).Has(new { name = Name, email = "z@example.com" });
    }

    [Theory]
    [InlineData("2027-03-04", "")]
    [InlineData("2027/3/4", "")]
    [InlineData("20270304", "")]
    [InlineData("4 Mar 2027", "")]
    [InlineData("04-MAR-27", "")]
    [InlineData("March 4th, 2027", "")]
    [InlineData("Thursday, 4 March 2027", "")]
    [InlineData("2027-03-04 00:00:00", "")]
    [InlineData("2027-03-04T05:30:00.000+05:30", "")]
    [InlineData("04.03.2027", "dateOrder=dmy")]
    [InlineData("4/3/27", "dateOrder=DMY")]
    [InlineData("3/4/2027 12:00 AM", "dateOrder=mdy")]
    public async Task Dates_are_read_as_people_write_them(string date, string query)
    {
        (await Api.Import(Period(date, "2027-04-04"), query)).Succeeded();

        Assert.Single(await Api.List($"subscriptions?customerId={_id}")).Has(new { currentPeriodStart = "2027-03-04T00:00:00Z" });
    }

    [Theory]
    [InlineData("04/03/2027", "25/04/2027")]
    [InlineData("03/04/2027", "04/25/2027")]
    public async Task One_day_over_twelve_settles_the_order_for_the_file(string start, string end)
    {
        (await Api.Import(Period(start, end))).Succeeded();

        Assert.Single(await Api.List($"subscriptions?customerId={_id}")).Has(new { currentPeriodStart = "2027-03-04T00:00:00Z", currentPeriodEnd = "2027-04-25T00:00:00Z" });
    }

    [Theory]
    [InlineData("01/03/2027", "2027-04-04", "", "dateOrder")]
    [InlineData("15/03/27", "15/04/27", "", "dateOrder")]
    [InlineData("15/03/2027", "04/15/2027", "", "dateOrder")]
    [InlineData("15/03/2027", "2027-04-04", "dateOrder=mdy", "in the order mdy")]
    [InlineData("2027-02-30", "2027-04-04", "", "not a date")]
    [InlineData("2027-03-04 25:00", "2027-04-04", "", "not a date")]
    [InlineData("46450", "2027-04-04", "", "not a date")]
    public async Task A_date_that_is_unclear_is_never_guessed(string start, string end, string query, string mention) =>
        Assert.Equal("2 period_start", (await Api.Import(Period(start, end), query)).Invalid(mention).Faults()[0]);

    [Theory]
    [InlineData("12.5", "12.5")]
    [InlineData("12,5", "12.5")]
    [InlineData(".5", "0.5")]
    [InlineData("1,234.50", "1234.5")]
    [InlineData("1.234,50", "1234.5")]
    [InlineData("1\u202F234,5", "1234.5")]
    [InlineData("1'234", "1234")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("12,34,567.25", "1234567.25")]
    public async Task Credits_are_read_with_either_decimal_mark(string cell, string balance)
    {
        (await Api.Import($"customer_id;name;credits\n{_id};Ann;{cell}")).Succeeded();

        Assert.Equal(decimal.Parse(balance, CultureInfo.InvariantCulture), (await Api.Wallet(_id)).Number("balance"));
    }

    [Theory]
    [InlineData("1,234")]
    [InlineData("1.234")]
    [InlineData("1,234.567")]
    [InlineData("1.234,567")]
    [InlineData("1 234,567")]
    [InlineData("1,234.567,89")]
    [InlineData("-5")]
    [InlineData("+")]
    [InlineData("1.2E+07")]
    [InlineData("99999999999999999999999999999999999")]
    public async Task Credits_that_are_unclear_are_never_guessed(string cell) =>
        Assert.Equal(["2 credits"], (await Api.Import($"customer_id;name;credits\n{_id};Ann;{cell}")).Faults());

    [Theory]
    [InlineData("", "No header")]
    [InlineData("ann,Ann\nbob,Bob", "No header")]
    [InlineData("customer_id,name,Name\nann,Ann,Ann", "name twice")]
    [InlineData("PK\u0003\u0004", "Save the sheet as CSV")]
    [InlineData("customer_id,name\nann,Smith, Ann", "more cells than the header")]
    [InlineData("customer_id,name\nann,\"Ann\nbob,Bob\n", "not closed")]
    [InlineData("customer_id,name\nann,A\0nn", "row 2, column name")]
    [InlineData("customer_id,name\nann\uFFFE,Ann", "row 2, column customer_id")]
    public async Task A_broken_file_is_told_why(string file, string mention) => (await Api.Import(file, "dryRun=true")).Invalid(mention);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_row_pasted_in_from_another_encoding_is_an_error_and_garbles_no_other(bool marked) =>
        Assert.Equal(["3 name"], (await Api.Import([.. marked ? Encoding.UTF8.GetPreamble() : [], .. "customer_id,name\nzoe,Zoë\nmax,M"u8, 0xFC, .. "ller"u8])).Faults());

    [Fact]
    public async Task Files_over_the_limits_are_refused_with_the_limit()
    {
        (await Api.Import("customer_id\n" + string.Concat(Enumerable.Repeat("a\n", ImportSubscriptionsCommand.MostRows + 1)))).Invalid("250,000 rows");
        (await Api.Import($"customer_id,name\nann,{new string('n', 200_000)}")).Invalid("100,000");
        Assert.Equal(1000, (await Api.Import("customer_id\n" + string.Concat(Enumerable.Repeat("a\n", 5000)))).Faults().Length);

        // Asking first lets the refusal arrive before the body is sent.
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Api.Address, "/api/v1/imports/subscriptions"))
        {
            Headers = { ExpectContinue = true, Authorization = new("Bearer", Service.AdminKey) },
            Content = new ByteArrayContent(new byte[ImportSubscriptionsCommand.MostBytes + 1]) { Headers = { ContentType = new("text/csv") } },
        };
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan });
        using var response = await http.SendAsync(request);
        Assert.Equal(413, (int)response.StatusCode);
        Assert.Contains("67,108,864 bytes", await response.Content.ReadAsStringAsync());
        Assert.Empty(Directory.GetFiles(Api.Stores.Folder, "import*"));
    }

    private string Period(string start, string end) => $"customer_id;name;price;period_start;period_end\n{_id};Ann;basic;{start};{end}";
}
