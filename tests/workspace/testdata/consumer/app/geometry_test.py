from app import geometry

assert geometry.midpoint(geometry.Point(0, 0), geometry.Point(3, 5)).y == 2.5
