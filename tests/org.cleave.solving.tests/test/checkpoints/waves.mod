var x {1..3} >= -4, <= 4;
var c >= 0;
minimize f: sin(x[1] * x[2]) + cos(3 * x[1] + x[3]) + sin(x[2] * x[3] + 1) + c;
subject to bowl: 10 * c >= x[1]^2 + exp(x[2]) + (x[3] - 1)^2;
