# Pooling: two crudes mix in one tank, which is then blended with a third into two products.
# The tank's sulphur content multiplies the flows out of it, so the rows are not convex.
var sour >= 0;                    # 4% sulphur at 5 a unit, into the tank
var sweet >= 0;                   # 1% sulphur at 14, into the tank
var sulphur >= 1, <= 4;           # of the tank, in per cent

set PRODUCTS;
param price{PRODUCTS};
param demand{PRODUCTS};
param limit{PRODUCTS};            # most sulphur, in per cent
var pooled{PRODUCTS} >= 0;        # from the tank
var direct{PRODUCTS} >= 0;        # 2% sulphur at 12, past the tank

maximize profit:
  sum{p in PRODUCTS} (price[p] * (pooled[p] + direct[p]) - 12 * direct[p]) - 5 * sour - 14 * sweet;

subject to volume: sour + sweet = sum{p in PRODUCTS} pooled[p];
subject to content: 4 * sour + sweet = sulphur * sum{p in PRODUCTS} pooled[p];
subject to sold{p in PRODUCTS}: pooled[p] + direct[p] <= demand[p];
subject to quality{p in PRODUCTS}:
  sulphur * pooled[p] + 2 * direct[p] <= limit[p] * (pooled[p] + direct[p]);

data;
param: PRODUCTS:  price  demand  limit :=
  regular          11     120     3.0
  premium          15     160     1.5;
