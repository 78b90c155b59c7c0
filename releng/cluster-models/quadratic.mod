# The largest clique of a circulant graph, after Motzkin and Straus.
set N := 0..40;
var x {N} >= 0, <= 1;
maximize f: sum {i in N, k in 1..20: k^2 mod 7 < 3} x[i] * x[(i + k) mod 41];
subject to whole: sum {j in N} x[j] = 1;
