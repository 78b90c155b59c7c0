# Circle packing: how large can three equal pipes be, and still fit in a square duct of side 1?
# Keeping two centres apart is a reverse-convex row.
param n := 3;

var radius >= 0, <= 0.5;
var x{1..n} >= 0, <= 1;
var y{1..n} >= 0, <= 1;

maximize size: radius;

subject to left{i in 1..n}: x[i] >= radius;
subject to right{i in 1..n}: x[i] <= 1 - radius;
subject to bottom{i in 1..n}: y[i] >= radius;
subject to top{i in 1..n}: y[i] <= 1 - radius;
subject to apart{i in 1..n, j in i+1..n}: (x[i] - x[j])^2 + (y[i] - y[j])^2 >= 4 * radius^2;

# The pipes are alike, so number them from left to right.
subject to ordered{i in 1..n-1}: x[i] <= x[i+1];
