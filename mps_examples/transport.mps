* Ship from two mills to three towns at the least cost. The figures are made up.
* This file is in free format, so names may be longer than eight characters.
NAME transport
ROWS
 N freight
 L north_mill
 L south_mill
 E harbour
 E hilltop
 E valley
COLUMNS
 north_to_harbour freight 4 north_mill 1
 north_to_harbour harbour 1
 north_to_hilltop freight 6 north_mill 1
 north_to_hilltop hilltop 1
 north_to_valley  freight 9 north_mill 1
 north_to_valley  valley  1
 south_to_harbour freight 5 south_mill 1
 south_to_harbour harbour 1
 south_to_hilltop freight 8 south_mill 1
 south_to_hilltop hilltop 1
 south_to_valley  freight 3 south_mill 1
 south_to_valley  valley  1
RHS
 tonnes north_mill 50 south_mill 70
 tonnes harbour    40 hilltop    30
 tonnes valley     35
ENDATA
