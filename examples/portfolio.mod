# A portfolio with concave fees: the broker charges less, per unit, on a larger position.
# Risk is convex and rewards spreading the money; the fees reward concentrating it.
set ASSETS;
param gain{ASSETS};               # expected return, in per cent
param market{ASSETS};             # exposure to the one common risk
param own{ASSETS} >= 0;           # risk of the asset alone
param fee{ASSETS} >= 0;
param aversion := 0.02;

var share{ASSETS} >= 0, <= 1;

maximize utility:
  sum{a in ASSETS} (gain[a] * share[a] - fee[a] * sqrt(share[a]))
  - aversion * ((sum{a in ASSETS} market[a] * share[a])^2 + sum{a in ASSETS} (own[a] * share[a])^2);

subject to invested: sum{a in ASSETS} share[a] = 1;

data;
param: ASSETS:  gain  market  own  fee :=
  bonds          3.0     2     3   0.3
  property       6.0     9     9   0.9
  shares         8.5    15    10   0.5
  ventures      12.0    19    24   1.2
  gold           2.5    -3    14   0.4;
