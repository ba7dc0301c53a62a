// Uses a Rust class, its errors and a callback from C#.

using System;
using Inventory.Interop;

static class Program
{
    static void Main()
    {
        using (var stock = new Inventory.Interop.Inventory(threshold: 5))
        {
            stock.OnLow((item, count) => Console.WriteLine($"low on {item}: {count} left"));
            stock.Add("bolts", 8);
            stock.Take("bolts", 6);
            try
            {
                stock.Take("bolts", 9);
            }
            catch (StockErrorException error) when (error.Value is StockError.Shortage)
            {
                var shortage = (StockError.Shortage)error.Value;
                Console.WriteLine($"{error.Message} (order {shortage.Missing} more)");
            }
            foreach (var entry in stock.Items())
                Console.WriteLine($"{entry.Item1}: {entry.Item2}");
        }
    }
}
