using Subscriptions.Domain.Wallets;

namespace Subscriptions.Domain.Tests;

/// <summary>Compares the wallet with a model that knows nothing of lots' arithmetic: it keeps one token for every credit.</summary>
public sealed class WalletModelTests
{
    public enum Move
    {
        Grant,
        Spend,
        Hold,
        Capture,
        Release,
        Refund,
        Wait,
    }

    [Fact]
    public void Random_grants_spends_holds_refunds_and_clock_moves_agree_with_the_model() =>
        Gen.Select(Gen.Enum<Move>(), Gen.Int[1, 40], Gen.Int[0, 12]).Array[60].ForAll(400, moves =>
        {
            var run = new Run();
            foreach (var (move, amount, pick) in moves)
            {
                run.Apply(move, amount, pick);
                run.Compare();
            }
        });

    /// <summary>One hundredth of a credit.</summary>
    private sealed class Token(int lot, Instant expiresAt)
    {
        public int Lot => lot;

        public Instant ExpiresAt => expiresAt;

        public bool IsSpent { get; set; }

        public Instant HeldUntil { get; set; } = Instant.MinValue;
    }

    private sealed class Run
    {
        private readonly ScratchChangeSet _changes = new();
        private readonly WalletAccount _wallet;
        private readonly Spender _spender;
        private readonly List<Token> _tokens = [];
        private readonly List<(CreditHold Hold, List<Token> Tokens)> _holds = [];
        private readonly List<(string SpendId, List<Token> Tokens)> _spends = [];
        private Instant _now = Given.Utc("2027-01-01");

        public Run()
        {
            _wallet = new WalletAccount(Wallet.Open("ann", _changes, _now), [], new WalletPolicy(0.05m, Duration.FromHours(2)), _changes);
            _spender = new Spender("ann", [_wallet], [], _changes);
        }

        private List<Token> Free => [.. _tokens.Where(token => !token.IsSpent && token.HeldUntil <= _now && token.ExpiresAt > _now).OrderBy(token => token.ExpiresAt).ThenBy(token => token.Lot)];

        public void Apply(Move move, int amount, int pick)
        {
            var credits = amount / 100m;
            var later = _now + Duration.FromHours(pick + 1);
            switch (move)
            {
                case Move.Grant:
                    _wallet.Grant(credits, pick % 4 == 0 ? null : later, null, new Memo(), _now);
                    _tokens.AddRange(Enumerable.Range(0, amount).Select(_ => new Token(_wallet.Lots.Count - 1, pick % 4 == 0 ? Instant.MaxValue : later)));
                    break;
                case Move.Spend or Move.Hold when Free.Count < amount:
                    Assert.Equal("insufficient_credits", Assert.Throws<DomainException>(() => move == Move.Spend ? _spender.Spend(credits, new Memo(), _now) : _spender.Hold(credits, null, later, _now)).Code);
                    break;
                case Move.Spend:
                    MarkSpent(_spender.Spend(credits, new Memo(), _now)[0], Free[..amount]);
                    break;
                case Move.Hold:
                    _holds.Add((_spender.Hold(credits, null, later, _now), Free[..amount]));
                    _holds[^1].Tokens.ForEach(token => token.HeldUntil = later);
                    break;
                case Move.Capture or Move.Release when _holds.Count > 0:
                    CloseHold(pick % _holds.Count, move == Move.Capture ? amount : 0);
                    break;
                case Move.Refund when _spends.Count > 0:
                    Refund(pick % _spends.Count);
                    break;
                case Move.Wait:
                    _now += Duration.FromHours(pick / 3);
                    _wallet.CatchUp(_now);
                    break;
            }
        }

        public void Compare()
        {
            var held = _tokens.Count(token => token.HeldUntil > _now) / 100m;
            Assert.Equal((Free.Count / 100m, held), (_spender.BalanceAt(_now), _wallet.Wallet.Held));
            Assert.Equal(_wallet.Lots.Select((_, lot) => Free.Count(token => token.Lot == lot) / 100m), _wallet.Lots.Select(lot => lot.SpendableAt(_now)));

            var running = 0m;
            Assert.All(_changes.Added.OfType<WalletEntry>(), entry => Assert.Equal(running += entry.Amount, entry.BalanceAfter));
            Assert.Equal((running, running), (_wallet.Lots.Sum(lot => lot.Remaining), (Free.Count / 100m) + held));
        }

        private void MarkSpent(WalletEntry entry, List<Token> tokens)
        {
            tokens.ForEach(token => token.IsSpent = true);
            _spends.Add((entry.Id, tokens));
        }

        private void CloseHold(int index, int captured)
        {
            var (hold, tokens) = _holds[index];
            _holds.RemoveAt(index);
            if (hold.ExpiresAt <= _now)
            {
                Assert.Equal("hold_lapsed", Assert.Throws<DomainException>(() => _spender.Capture(hold, 0.01m, new Memo(), _now)).Code);
                return;
            }

            captured = Math.Min(captured, tokens.Count);
            tokens.ForEach(token => token.HeldUntil = Instant.MinValue);
            if (captured == 0)
                _spender.Release(hold, _now);
            else
                MarkSpent(_spender.Capture(hold, captured / 100m, new Memo(), _now)[0], tokens[..captured]);
        }

        private void Refund(int index)
        {
            var (spendId, tokens) = _spends[index];
            _spends.RemoveAt(index);
            List<WalletEntry> Entries() => [.. _changes.Added.OfType<WalletEntry>().Where(entry => entry.SpendId == spendId)];

            _spender.Refund(Entries(), null, _now);
            tokens.ForEach(token => token.IsSpent = false);
            Assert.Equal("already_refunded", Assert.Throws<DomainException>(() => _spender.Refund(Entries(), null, _now)).Code);
        }
    }
}
