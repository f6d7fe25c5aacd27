 NAME           TINY                  OBJECTIVE VALUE       2.1000000000E+01

 STATUS         OPTIMAL SOLN          ITERATION      3    SUPERBASICS      0

 OBJECTIVE      COST     (Min)
 RHS            RHS1
 RANGES
 BOUNDS         BND1

 SECTION 1 - ROWS

  NUMBER  ...ROW.. STATE  ...ACTIVITY...  SLACK ACTIVITY  ..LOWER LIMIT.  ..UPPER LIMIT.  .DUAL ACTIVITY    ..I

       5  DEMAND      LL    1.000000E+01          .         1.000000E+01    1.000000E+20    2.500000E+00      1
       6  GAP         UL    2.000000E+00          .        -1.000000E+20    2.000000E+00   -5.000000E-01      2
       7  CAP         BS    3.000000E+00    9.000000E+00   -1.000000E+20    1.200000E+01          .           3
       8  COST        BS    2.100000E+01   -2.100000E+01   -1.000000E+20    1.000000E+20        -1.0          4
 SECTION 2 - COLUMNS

  NUMBER  .COLUMN. STATE  ...ACTIVITY...  .OBJ GRADIENT.  ..LOWER LIMIT.  ..UPPER LIMIT.  REDUCED GRADNT    M+J

       1  X           BS    5.000000E+00    2.000000E+00          .         1.000000E+20          .           5
       2  Y           BS    3.000000E+00    3.000000E+00          .         1.000000E+20          .           6
       3  Z           LL          .         5.000000E+00          .         1.000000E+20    2.500000E+00      7
       4  W           UL    2.000000E+00         1.0              .         2.000000E+00   -1.500000E+00      8
