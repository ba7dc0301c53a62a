from examples.quickstart import geometry

p = geometry.midpoint(geometry.Point(0, 0), geometry.Point(x=3, y=5))
print(f"Python: {p.x}, {p.y}")
