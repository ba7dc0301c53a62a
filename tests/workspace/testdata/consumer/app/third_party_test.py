from arithmetic import squares

assert squares.square(7) == 49
