Begin Rosenbrock's function: no constraints
   MPS file                       ../mps_examples/rosenbrock.mps
   Functions file                 ../mps_examples/rosenbrock.py
   Nonlinear objective variables  2
End
