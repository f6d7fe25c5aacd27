Begin Chemical equilibrium: a nonlinear objective and linear rows
   MPS file                       ../mps_examples/chemical.mps
   Functions file                 ../mps_examples/chemical.py
   Nonlinear objective variables  10
End
