* Rosenbrock's function has no constraints, so this file only names the
* variables, frees them and gives the start. The rest is in rosenbrock.py.
NAME          ROSENBRK
ROWS
 N  COST
COLUMNS
    X1
    X2
RHS
BOUNDS
 FR BND       X1
 FR BND       X2
 FX INITIAL   X1        -1.2
 FX INITIAL   X2        1
ENDATA
