a longer name  ITN       0    OPTIMAL SOLN  NINF      0      OBJ   0.000000000000E+00
OBJ=         RHS=         RNG=         BND=         M=      1 N=      3 SB=    2
3221
       1    1.50000000000000E+00  3
       2    7.50000000000000E-01  2
       3    7.50000000000000E-01  2
       0
