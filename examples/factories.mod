# Which plants should be built? Each costs a fixed sum, and is only run above a least output.
# Its running cost grows with the 0.6th power of the output, the engineers' rule for scale.
set PLANTS;
set TOWNS;
param building{PLANTS} >= 0;      # the fixed cost
param scale{PLANTS} > 0;
param least{PLANTS} >= 0;
param capacity{p in PLANTS} >= least[p];
param demand{TOWNS} >= 0;
param freight{PLANTS, TOWNS} >= 0;

var built{PLANTS} binary;
var output{p in PLANTS} >= 0, <= capacity[p];
var ship{PLANTS, TOWNS} >= 0;

minimize cost:
  sum{p in PLANTS} (building[p] * built[p] + scale[p] * output[p]^0.6)
  + sum{p in PLANTS, t in TOWNS} freight[p,t] * ship[p,t];

subject to running{p in PLANTS}: built[p] = 1 ==> output[p] >= least[p] else output[p] = 0;
subject to make{p in PLANTS}: output[p] = sum{t in TOWNS} ship[p,t];
subject to serve{t in TOWNS}: sum{p in PLANTS} ship[p,t] = demand[t];

data;
param: PLANTS: building  scale  least  capacity :=
  coast          150      20     20       60
  hills           90      26     10       40
  river          120      22     30       50;
param: TOWNS: demand := ash 30  birch 20  cedar 10  elm 20;
param freight:  ash  birch  cedar  elm :=
  coast          2     4      8     7
  hills          7     3      2     6
  river          6     8      5     2;
