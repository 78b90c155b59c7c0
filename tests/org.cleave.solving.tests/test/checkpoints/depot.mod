var east >= 0, <= 10;
var north >= 0, <= 10;
minimize cost: sum {i in 1..12} (if i mod 3 = 0 then -1.5 else 1) * sqrt((east - (7 * i) mod 11)^2 + (north - (3 * i) mod 10)^2);
