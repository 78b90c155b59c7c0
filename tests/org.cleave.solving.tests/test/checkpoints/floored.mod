# In doubles, the side is 1.9999999999998863, which left room for one item.
var n integer >= 0;
var m binary;
maximize o: n + m;
subject to room: n + m <= 20 * (100.3 - 100.2);
