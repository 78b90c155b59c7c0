# A quadratic with many concave directions, over dense rows.
set N := 1..24;
var x {N} >= -1, <= 2;
minimize f: sum {j in N} (0.3 * x[j]^2 + cos(3 * j) * x[j])
  - sum {k in 1..18} (sum {j in N} sin(j * k + k^2) * x[j])^2 / 4;
subject to some {i in 1..16}: sum {j in N} cos(i * j + j^2) * x[j] <= 1;
