* minos solve mps_examples/diet.mps --specs specs/diet.spc
Begin  The cheapest diet
   Minimize
   Objective               COST     * the N row; the first unless given
   Iterations limit        1000
   Feasibility tolerance   1.0e-7
End
