* Chemical equilibrium: the moles of ten compounds, with the atoms of three
* elements conserved. The lower bounds keep the logarithms in chemical.py
* defined. The optimum is -47.76109086.
NAME          CHEMICAL
ROWS
 E  HYDROGEN
 E  NITROGEN
 E  OXYGEN
COLUMNS
    H         HYDROGEN  1
    H2        HYDROGEN  2
    H2O       HYDROGEN  2
    H2O       OXYGEN    1
    N         NITROGEN  1
    N2        NITROGEN  2
    NH        HYDROGEN  1
    NH        NITROGEN  1
    NO        NITROGEN  1
    NO        OXYGEN    1
    O         OXYGEN    1
    O2        OXYGEN    2
    OH        HYDROGEN  1
    OH        OXYGEN    1
RHS
    RHS       HYDROGEN  2
    RHS       NITROGEN  1
    RHS       OXYGEN    1
BOUNDS
 LO BND       H         1e-06
 LO BND       H2        1e-06
 LO BND       H2O       1e-06
 LO BND       N         1e-06
 LO BND       N2        1e-06
 LO BND       NH        1e-06
 LO BND       NO        1e-06
 LO BND       O         1e-06
 LO BND       O2        1e-06
 LO BND       OH        1e-06
 FX INITIAL   H         0.1
 FX INITIAL   H2        0.1
 FX INITIAL   H2O       0.1
 FX INITIAL   N         0.1
 FX INITIAL   N2        0.1
 FX INITIAL   NH        0.1
 FX INITIAL   NO        0.1
 FX INITIAL   O         0.1
 FX INITIAL   O2        0.1
 FX INITIAL   OH        0.1
ENDATA
