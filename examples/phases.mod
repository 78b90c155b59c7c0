# Phase equilibrium: does a mixture of two liquids separate into two layers?
# Nature minimizes the Gibbs energy. The entropy of mixing is convex, the liquids' dislike of each
# other (Margules's term) is concave, and the unseparated mixture is a false stationary point.
param dislike := 3;
param feed := 0.4;                   # share of the first liquid in the whole

var amount{1..2} >= 0, <= 1;         # of each layer
var share{1..2} >= 0.001, <= 0.999;  # of the first liquid in each layer

minimize energy: sum{k in 1..2} amount[k] * (
  share[k] * log(share[k]) + (1 - share[k]) * log(1 - share[k])
  + dislike * share[k] * (1 - share[k]));

subject to whole: amount[1] + amount[2] = 1;
subject to balance: sum{k in 1..2} amount[k] * share[k] = feed;
subject to ordered: share[1] <= share[2];
