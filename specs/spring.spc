Begin Spring: optimal control with nonlinear equations
   MPS file                       ../mps_examples/spring.mps
   Functions file                 ../mps_examples/spring.py
   Nonlinear constraints          100   * VEL0 to VEL99
   Nonlinear Jacobian variables   101   * Y
   Nonlinear objective variables  202   * Y and X
   Jacobian                       Sparse
End
