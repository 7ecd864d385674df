using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;

namespace Subscriptions.Domain.Lifecycle;

public sealed partial class Subscription
{
    /// <summary>Who shares the subscription with its owner.</summary>
    public IReadOnlyList<Member> Members { get; private set; } = [];

    /// <summary>Adds a member, or changes the cap of one who is already there.</summary>
    internal void AddMember(BillingAccount account, string customerId, decimal? spendingCap, Actor actor, Instant now)
    {
        EnsureLive();
        if (customerId == CustomerId)
            throw new DomainException("member_is_owner", "The owner already has the subscription. Add another customer.");

        if (Members.FirstOrDefault(member => member.CustomerId == customerId) is { } existing)
        {
            if (existing.SpendingCap == spendingCap)
                return;

            Members = [.. Members.Select(member => member == existing ? member with { SpendingCap = spendingCap } : member)];
            Record(account, SubscriptionChange.MemberChanged, actor, now, customerId);
            return;
        }

        var seats = SeatsFromNowOn(account);
        if (seats == 1)
            throw new DomainException("plan_not_shared", "The plan cannot be shared. Change to one that has maxMembers.");
        if (Members.Count + 1 >= seats)
            throw new DomainException("member_limit_reached", $"The plan is for {seats} people, the owner included. Remove a member, or change to a larger plan.");

        Members = [.. Members, new Member(customerId, now, spendingCap)];
        Record(account, SubscriptionChange.MemberAdded, actor, now, customerId);
    }

    /// <returns>False if the customer is not a member.</returns>
    internal bool RemoveMember(BillingAccount account, string customerId, Actor actor, Instant now)
    {
        if (Members.All(member => member.CustomerId != customerId))
            return false;

        Members = [.. Members.Where(member => member.CustomerId != customerId)];
        Record(account, SubscriptionChange.MemberRemoved, actor, now, customerId);
        return true;
    }

    private void InheritMembers(BillingAccount account, IEnumerable<Member> members, Actor actor, Instant now)
    {
        var newcomers = members.ExceptBy(Members.Select(member => member.CustomerId), member => member.CustomerId);
        foreach (var member in newcomers.Take(SeatsFromNowOn(account) - 1 - Members.Count).ToList())
            AddMember(account, member.CustomerId, member.SpendingCap, actor, now);
    }

    /// <summary>Members must also fit the plan that a waiting change leads to.</summary>
    private int SeatsFromNowOn(BillingAccount account) =>
        new[] { Offer, ScheduledOffer, Pending?.Offer }.OfType<OfferKey>().Min(key => account.Catalog.Resolve(key).Plan.MaxMembers ?? 1);

    private void EnsureMembersFit(Plan plan)
    {
        var seats = plan.MaxMembers ?? 1;
        if (Members.Count + 1 > seats)
            throw new DomainException("too_many_members", $"Plan '{plan.Key}' is for {seats}, and {Members.Count + 1} share the subscription. Remove members first.");
    }
}
