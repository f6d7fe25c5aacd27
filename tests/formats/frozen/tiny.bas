TINY      ITN       3    OPTIMAL SOLN  NINF      0      OBJ   2.100000000000E+01
OBJ=COST     RHS=RHS1     RNG=         BND=BND1     M=      4 N=      4 SB=    0
33011033
       0
