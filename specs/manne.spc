Begin Manne's growth model: a nonlinear objective and rows
   MPS file                       ../mps_examples/manne.mps
   Functions file                 ../mps_examples/manne.py
   Maximize
   Nonlinear constraints          10   * OUT1 to OUT10
   Nonlinear Jacobian variables   10   * K
   Nonlinear objective variables  20   * K and C
   Jacobian                       Sparse
End
