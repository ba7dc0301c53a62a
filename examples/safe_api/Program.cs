using System;
using Inventory.Interop;

static class Program
{
    static void Main()
    {
        using (var stock = new Inventory.Interop.Inventory(threshold: 3))
        {
            stock.OnLow((item, count) => Console.WriteLine($"low on {item}: {count} left"));
            stock.Add("bolts", 10);
            stock.Add("nuts", 4);
            stock.Take("bolts", 8);
            try
            {
                stock.Take("nuts", 6);
            }
            catch (StockErrorException error) when (error.Value is StockError.Shortage)
            {
                Console.WriteLine(error.Message);
            }
            foreach (var entry in stock.Items())
                Console.WriteLine($"{entry.Item1}: {entry.Item2}");
        }
    }
}
