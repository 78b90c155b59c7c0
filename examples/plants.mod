# Economies of scale: which plants should supply which towns?
# A plant's cost grows with the square root of its output, so each unit is cheaper than the last.
# That rewards few, large plants, while freight rewards many small ones near the towns.
set PLANTS;
set TOWNS;
param scale{PLANTS} > 0;          # cost of the first unit of output
param capacity{PLANTS} > 0;
param demand{TOWNS} >= 0;
param freight{PLANTS, TOWNS} >= 0;

var ship{PLANTS, TOWNS} >= 0;
var output{p in PLANTS} >= 0, <= capacity[p];

minimize cost:
  sum{p in PLANTS} scale[p] * sqrt(output[p])
  + sum{p in PLANTS, t in TOWNS} freight[p,t] * ship[p,t];

subject to make{p in PLANTS}: output[p] = sum{t in TOWNS} ship[p,t];
subject to serve{t in TOWNS}: sum{p in PLANTS} ship[p,t] = demand[t];

data;
set PLANTS := north east south west;
set TOWNS := ash birch cedar elm fir oak;
param:   scale  capacity :=
  north    52     200
  east     47     200
  south    60     200
  west     44     200;
param demand := ash 30  birch 25  cedar 40  elm 15  fir 35  oak 20;
param freight:  ash  birch  cedar  elm  fir  oak :=
  north          2     3      7     8    9    5
  east           6     2      3     5    8    9
  south          9     8      4     2    3    6
  west           4     7      9     7    3    2;
