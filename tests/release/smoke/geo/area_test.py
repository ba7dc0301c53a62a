from geo import shapes

assert shapes.area(shapes.Rectangle(width=6, height=7)) == 42
