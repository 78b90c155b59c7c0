# Plants with economies of scale supply towns. The data comes from CSV files.
set PLANTS;
set TOWNS;
param capacity {PLANTS} >= 0;
param scale {PLANTS} >= 0;
param demand {TOWNS} >= 0;
param freight {PLANTS, TOWNS} >= 0;
param growth default 1;        # multiplies each demand
param fuel default 1;          # multiplies each freight rate
param exponent := 0.6;         # below 1, a unit gets cheaper with volume

var make {p in PLANTS} >= 0, <= capacity[p];
var ship {PLANTS, TOWNS} >= 0;
var production = sum {p in PLANTS} scale[p] * make[p]^exponent;
var transport = fuel * sum {p in PLANTS, t in TOWNS} freight[p, t] * ship[p, t];

minimize cost: production + transport;
subject to leave {p in PLANTS}: sum {t in TOWNS} ship[p, t] = make[p];
subject to serve {t in TOWNS}: sum {p in PLANTS} ship[p, t] >= growth * demand[t];

table Plants IN "amplcsv" "plants.csv": PLANTS <- [plant], capacity, scale;
table Towns IN "amplcsv" "towns.csv": TOWNS <- [t ~ town], demand,
  {p in PLANTS} <freight[p, t] ~ (p)>;
read table Plants;
read table Towns;
