# In doubles, the margin is 5.6e-17 and the whole is not 1, so the formulas had more terms.
param margin := 0.1 + 0.2 - 0.3;
var x {1..4} >= 0, <= 1.1 * 100 / 22;
param whole := sum {i in 1..10} 0.1;
minimize o: margin * x[1] * x[3] + sum {i in 1..4} (x[i] / 10 + sin(whole * i * x[i]) * cos(x[1 + i mod 4]));
subject to enough: margin * x[1] + x[2] + x[4] >= 3;
