* minos solve mps_examples/diet.mps --specs specs/restart.spc
* Unit 11 is the file fort.11, unless --unit 11=PATH names another.
Begin  Solve, and save the basis
   RHS                ADULT
   New basis file     11
End

Begin  Start from that basis, with another right-hand side
   RHS                ATHLETE
   Old basis file     11
End
