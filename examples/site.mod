# Where should a depot go? Customers attract it, and homes that it would disturb repel it.
# The cost is a weighted sum of distances. Negative weights make it a difference of convex
# functions with several local minima. With two variables, the search can be drawn on the map.
set PLACES;
param east{PLACES};
param north{PLACES};
param weight{PLACES};

var x >= 0, <= 10;
var y >= 0, <= 10;

minimize cost: sum{p in PLACES} weight[p] * sqrt((x - east[p])^2 + (y - north[p])^2);

data;
param: PLACES:  east  north  weight :=
  mill           1.5   2.0    3.0
  market         8.0   1.5    2.6
  port           8.5   8.0    3.1
  farm           2.0   8.5    2.4
  school         5.0   5.5   -3.2
  village        4.0   3.5   -2.1
  clinic         6.5   4.0   -1.6;
