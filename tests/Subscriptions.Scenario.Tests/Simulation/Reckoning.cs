namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>The end of a run: our books against themselves, against the bank's, and against what the clients were told.</summary>
internal static class Reckoning
{
    public static async Task<List<string>> FaultsOf(World world)
    {
        var api = world.Api;
        var (payments, refunds) = (await api.List("payments"), await api.List("refunds"));
        return
        [
            .. (await api.Post("operations/verify")).Items("findings").Select(finding => $"verify {finding["kind"]}: {finding["subject"]} {finding["message"]}"),
            .. AgainstBank(world.Bank, payments, refunds),
            .. AgainstClients(world.Acknowledged, [.. payments, .. await api.List("sales"), .. await api.List("wallet-transactions")]),
            .. payments.Concat(refunds).Where(item => item["status"] == "pending").Select(item => $"unsettled: {item.Text}"),
            .. (await api.List("provider-events")).Where(item => item["status"] is not ("applied" or "ignored")).Select(item => $"unsettled: {item.Text}"),
            .. api.Log.Where(line => line.StartsWith("Error", StringComparison.Ordinal)),
        ];
    }

    private static IEnumerable<string> AgainstBank(Bank bank, IReadOnlyList<Reply> payments, IReadOnlyList<Reply> refunds)
    {
        var returned = refunds.Where(refund => refund["status"] == "succeeded").ToLookup(refund => refund["paymentId"], refund => refund.Long("amount"));
        var ours = payments.Where(payment => payment["provider"] == bank.Name && payment["status"] == "succeeded")
            .Select(payment => $"{payment["providerPaymentId"]} took {payment["amount"]} {payment["currency"]}, returned {returned[payment.Id].Sum()}").ToList();
        var theirs = bank.Captures.ConvertAll(capture => $"{capture.Id} took {capture.Amount.MinorUnits} {capture.Amount.Currency}, returned {capture.Returned}");
        return
        [
            .. theirs.Except(ours).Select(line => $"only at the bank: {line}"),
            .. ours.Except(theirs).Select(line => $"only with us: {line}"),
            .. ours.CountBy(line => line).Where(line => line.Value > 1).Select(line => $"booked twice: {line.Key}"),
            .. bank.Captures.Where(capture => capture.ByCard).CountBy(capture => capture.Invoice).Where(invoice => invoice.Value > 1).Select(invoice => $"charged twice: {invoice.Key}"),
        ];
    }

    private static IEnumerable<string> AgainstClients(List<string> acknowledged, List<Reply> records)
    {
        // What later undoes a spend or a grant may repeat its reference, and a spend has an entry in each wallet that it draws on.
        var booked = records.Where(record => record.At("cause").Json is null || record["cause"] is "spend" or "grant")
            .DistinctBy(record => record.At("spendId").Json?.ToString() ?? record.Id)
            .Select(record => (record.At("providerReference").Json ?? record.At("reference").Json)?.ToString() ?? "")
            .Where(reference => reference.StartsWith("ref-", StringComparison.Ordinal)).CountBy(reference => reference).ToDictionary();
        return
        [
            .. acknowledged.Where(reference => booked.GetValueOrDefault(reference) != 1).Select(reference => $"not booked once: {reference}"),
            .. booked.Keys.Except(acknowledged).Select(reference => $"not booked once: {reference} was refused"),
        ];
    }
}
