# In doubles, the first coefficient is 5.6e-17, and the row held x at 0.
var x >= 0, <= 5;
var y >= 0, <= 1;
maximize o: x + sin(x * y);
subject to none: (0.1 + 0.2 - 0.3) * x + y <= 0;
