# The least risky portfolio that earns a target, with a limit on the number of its holdings.
# A holding is not worth keeping below a least share, so each share is zero or in a range.
set ASSETS;
param gain{ASSETS};               # expected return, in per cent
param market{ASSETS};             # exposure to the one common risk
param own{ASSETS} >= 0;           # risk of the asset alone
param target := 6.5;
param most_holdings := 3;

var share{ASSETS} >= 0, <= 0.6;
var held{ASSETS} binary;

minimize variance:
  (sum{a in ASSETS} market[a] * share[a])^2 + sum{a in ASSETS} (own[a] * share[a])^2;

subject to invested: sum{a in ASSETS} share[a] = 1;
subject to earning: sum{a in ASSETS} gain[a] * share[a] >= target;
subject to holding{a in ASSETS}: held[a] = 1 ==> share[a] >= 0.1 else share[a] = 0;
subject to few: sum{a in ASSETS} held[a] <= most_holdings;

data;
param: ASSETS:  gain  market  own :=
  bonds          3.0     2     3
  property       6.0     9     9
  shares         8.5    15    10
  ventures      12.0    19    24
  gold           2.5    -3    14
  utilities      5.5     6     7
  timber         7.0     5    15;
