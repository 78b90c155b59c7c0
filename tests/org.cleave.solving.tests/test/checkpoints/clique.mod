var x {0..6} >= 0, <= 1;
maximize pairs: sum {i in 0..6} x[i] * (x[(i + 1) mod 7] + x[(i + 2) mod 7]);
subject to shares: sum {i in 0..6} x[i] = 1;
