namespace Subscriptions.Infrastructure.Billing.Printing.Pdf;

/// <summary>Fills pages with blocks. A block is divided only when no page could hold it whole.</summary>
internal sealed class PageFlow(double pageHeight)
{
    // Less room than a few lines is not worth starting a divided block in.
    private const double LeastUsefulRoom = 72;

    private readonly List<List<Block>> _pages = [[]];
    private double _used;

    public IReadOnlyList<Block> Pages => [.. _pages.Select(Block.Stack)];

    private double Room => pageHeight - _used;

    public bool FitsOnePage(params IEnumerable<Block> blocks) => blocks.Sum(block => block.Height) <= pageHeight;

    /// <summary>Space between blocks. It is not carried over to the next page.</summary>
    public void Skip(double height) => Put(Block.Gap(Math.Min(height, Room)));

    /// <param name="heading">Starts each new page that the block reaches.</param>
    public void Add(Block block, Block? heading = null)
    {
        heading ??= Block.Empty;
        if (block.Height > Room && (FitsOnePage(heading, block) || Room < LeastUsefulRoom))
            TurnPage(heading);

        AddDividing(block, heading);
    }

    /// <summary>Adds a block under its heading, which is never left alone at the foot of a page.</summary>
    public void AddWithHeading(Block block, Block heading)
    {
        if (heading.Height + block.Height > Room && (FitsOnePage(heading, block) || Room < heading.Height + LeastUsefulRoom))
            TurnPage(heading);
        else
            Put(heading);

        AddDividing(block, heading);
    }

    private void AddDividing(Block block, Block heading)
    {
        while (block.Height > Room)
        {
            (var fitting, block) = block.SplitAt(Room);
            Put(fitting);
            if (block.Marks.Count == 0)
                return;

            TurnPage(heading);
        }

        Put(block);
    }

    private void TurnPage(Block heading)
    {
        _pages.Add([]);
        _used = 0;
        Put(heading);
    }

    private void Put(Block block)
    {
        _pages[^1].Add(block);
        _used += block.Height;
    }
}
