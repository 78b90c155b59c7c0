# In doubles, the first number is 0.09999999999990905 and the second 9.99999999999998.
param rate := 1000.3 - 1000.2;
param reach := sum {i in 1..100} 0.1;
var x {1..4} >= 0, <= reach;
minimize o: sum {i in 1..4} (rate * x[i] + sin(i * x[i]) * cos(x[1 + i mod 4]));
