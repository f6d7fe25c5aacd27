* minos solve --specs specs/cutting.spc
* The line after End is the width of a roll, which matmod reads.
Begin  Column generation
   MPS file           ../mps_examples/cutting.mps
   Functions file     ../mps_examples/cutting.py
   Cycle limit        100
   Cycle tolerance    1e-6       * the least gain that is worth a new column
End
110
