# Waves of products.
set N := 1..8;
var x {N} >= -3, <= 3;
minimize f: sum {i in N, j in N: i < j} sin(x[i] * x[j] + i + 2 * j) + sum {j in N} x[j]^2 / 20;
