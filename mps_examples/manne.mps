* Manne's growth model: capital K, consumption C and investment I over ten
* periods. Maximize the sum of discount(t) log C(t), subject to
*
*    OUTt   output(K(t)) - C(t) - I(t) >= 0      nonlinear, so these come first
*    CAPt   K(t+1) - K(t) - I(t)       <= 0      and 0.03 K - I <= 0 at the end
*
* The zeros under K are the places of the sparse Jacobian. The functions are in
* manne.py. The optimum is 2.670098627.
NAME          MANNE
ROWS
 G  OUT1
 G  OUT2
 G  OUT3
 G  OUT4
 G  OUT5
 G  OUT6
 G  OUT7
 G  OUT8
 G  OUT9
 G  OUT10
 L  CAP1
 L  CAP2
 L  CAP3
 L  CAP4
 L  CAP5
 L  CAP6
 L  CAP7
 L  CAP8
 L  CAP9
 L  CAP10
COLUMNS
    K1        OUT1      0
    K1        CAP1      -1
    K2        OUT2      0
    K2        CAP1      1
    K2        CAP2      -1
    K3        OUT3      0
    K3        CAP2      1
    K3        CAP3      -1
    K4        OUT4      0
    K4        CAP3      1
    K4        CAP4      -1
    K5        OUT5      0
    K5        CAP4      1
    K5        CAP5      -1
    K6        OUT6      0
    K6        CAP5      1
    K6        CAP6      -1
    K7        OUT7      0
    K7        CAP6      1
    K7        CAP7      -1
    K8        OUT8      0
    K8        CAP7      1
    K8        CAP8      -1
    K9        OUT9      0
    K9        CAP8      1
    K9        CAP9      -1
    K10       OUT10     0
    K10       CAP9      1
    K10       CAP10     0.03
    C1        OUT1      -1
    C2        OUT2      -1
    C3        OUT3      -1
    C4        OUT4      -1
    C5        OUT5      -1
    C6        OUT6      -1
    C7        OUT7      -1
    C8        OUT8      -1
    C9        OUT9      -1
    C10       OUT10     -1
    I1        OUT1      -1
    I1        CAP1      -1
    I2        OUT2      -1
    I2        CAP2      -1
    I3        OUT3      -1
    I3        CAP3      -1
    I4        OUT4      -1
    I4        CAP4      -1
    I5        OUT5      -1
    I5        CAP5      -1
    I6        OUT6      -1
    I6        CAP6      -1
    I7        OUT7      -1
    I7        CAP7      -1
    I8        OUT8      -1
    I8        CAP8      -1
    I9        OUT9      -1
    I9        CAP9      -1
    I10       OUT10     -1
    I10       CAP10     -1
RHS
BOUNDS
 FX BND       K1        3.05
 LO BND       K2        3.05
 LO BND       K3        3.05
 LO BND       K4        3.05
 LO BND       K5        3.05
 LO BND       K6        3.05
 LO BND       K7        3.05
 LO BND       K8        3.05
 LO BND       K9        3.05
 LO BND       K10       3.05
 LO BND       C1        0.95
 LO BND       C2        0.95
 LO BND       C3        0.95
 LO BND       C4        0.95
 LO BND       C5        0.95
 LO BND       C6        0.95
 LO BND       C7        0.95
 LO BND       C8        0.95
 LO BND       C9        0.95
 LO BND       C10       0.95
 LO BND       I1        0.05
 LO BND       I2        0.05
 LO BND       I3        0.05
 LO BND       I4        0.05
 LO BND       I5        0.05
 LO BND       I6        0.05
 LO BND       I7        0.05
 LO BND       I8        0.05
 LO BND       I9        0.05
 LO BND       I10       0.05
 UP BND       I8        0.112
 UP BND       I9        0.114
 UP BND       I10       0.116
 FX INITIAL   K2        3.1
 FX INITIAL   K3        3.2
 FX INITIAL   K4        3.3
 FX INITIAL   K5        3.4
 FX INITIAL   K6        3.5
 FX INITIAL   K7        3.6
 FX INITIAL   K8        3.7
 FX INITIAL   K9        3.8
 FX INITIAL   K10       3.9
ENDATA
