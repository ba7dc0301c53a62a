int add_in_c(int a, int b) { return a + b; }
