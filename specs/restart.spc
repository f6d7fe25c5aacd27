* minos solve --specs specs/restart.spc
* Unit 11 is the file fort.11, unless --unit 11=PATH names another.
Begin  Solve, and save the basis
   MPS file           ../mps_examples/diet.mps
   New basis file     11
End

Begin  Start from that basis, with another right-hand side
   MPS file           ../mps_examples/diet_athlete.mps
   Old basis file     11
End
