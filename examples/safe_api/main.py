"""Uses a Rust class, its errors and a callback from Python."""

from examples.safe_api import inventory


def warn(item: str, count: int) -> None:
    print(f"low on {item}: {count} left")


def main() -> None:
    with inventory.Inventory(threshold=5) as stock:
        stock.on_low(warn)
        stock.add("bolts", 8)
        stock.take("bolts", 6)
        try:
            stock.take("bolts", 9)
        except inventory.StockError.Shortage as error:
            print(f"{error} (order {error.missing} more)")
        for item, count in stock.items():
            print(f"{item}: {count}")


if __name__ == "__main__":
    main()
