var x {1..5} >= 0, <= 1;
minimize cost: sum {j in 1..5} (40 + j) * x[j] - 50 * sum {j in 1..5} x[j]^2 - 9 * x[1] * x[2];
subject to budget: 19 * x[1] + 13 * x[2] + 11 * x[3] + 7 * x[4] + 5 * x[5] <= 41;
