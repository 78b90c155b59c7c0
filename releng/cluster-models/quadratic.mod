# A dense, indefinite quadratic over a box.
set N := 1..200;
var x {N} >= 0, <= 1;
minimize f: sum {i in N, j in N: i <= j} sin(i * j^2 + i^3) * x[i] * x[j] + sum {j in N} cos(j^2) * x[j];
