# Clustering: place two depots so that the squared distances from shops to their nearest are least.
# This is the objective of k-means, whose usual algorithm stops at a local minimum.
param n := 10;
param shop{1..n, 1..2};

var depot{1..2, 1..2} >= 0, <= 10;

minimize spread:
  sum{i in 1..n} min{k in 1..2} sum{d in 1..2} (depot[k,d] - shop[i,d])^2;

data;
param shop:  1    2 :=
   1        1.0  1.5
   2        2.0  3.0
   3        1.5  7.5
   4        2.5  9.0
   5        4.5  5.0
   6        5.5  4.0
   7        7.5  1.0
   8        9.0  2.5
   9        8.0  8.0
  10        9.5  7.0;
