Begin Weapon assignment: a given gradient, and data after End
   MPS file                       ../mps_examples/weapons.mps
   Functions file                 ../mps_examples/weapons.py
   Nonlinear objective variables  100
   Upper bound                    100
   Verify level                   1   * check each element of the gradient
End
* For each target: its value, and its chance to survive one weapon of each type.
  60   1.00  0.84  0.96  1.00  0.92
  50   0.95  0.83  0.95  1.00  0.94
  50   1.00  0.85  0.96  1.00  0.92
  75   1.00  0.84  0.96  1.00  0.95
  40   1.00  0.85  0.96  1.00  0.95
  60   0.85  0.81  0.90  1.00  0.98
  35   0.90  0.81  0.92  1.00  0.98
  30   0.85  0.82  0.91  1.00  1.00
  25   0.80  0.80  0.92  1.00  1.00
 150   1.00  0.86  0.95  0.96  0.90
  30   1.00  1.00  0.99  0.91  0.95
  45   1.00  0.98  0.98  0.92  0.96
 125   1.00  1.00  0.99  0.91  0.91
 200   1.00  0.88  0.98  0.92  0.98
 200   1.00  0.87  0.97  0.98  0.99
 130   1.00  0.88  0.98  0.93  0.99
 100   1.00  0.85  0.95  1.00  1.00
 100   0.95  0.84  0.92  1.00  1.00
 100   1.00  0.85  0.93  1.00  1.00
 150   1.00  0.85  0.92  1.00  1.00
