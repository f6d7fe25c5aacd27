* Cut the orders from as few rolls as possible. The figures are made up.
* A row is an order for pieces of one width, and a column is a way to cut a roll.
* Only the plain patterns are here: matmod in cutting.py adds better ones.
NAME cutting
ROWS
 N rolls
 G width_17
 G width_23
 G width_29
 G width_38
 G width_52
COLUMNS
 only_17 rolls 1 width_17 6
 only_23 rolls 1 width_23 4
 only_29 rolls 1 width_29 3
 only_38 rolls 1 width_38 2
 only_52 rolls 1 width_52 2
RHS
 orders width_17 90 width_23 140
 orders width_29 75 width_38 120
 orders width_52 60
ENDATA
