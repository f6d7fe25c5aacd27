* minos solve --specs specs/batch.spc --output-dir out
* Paths are relative to this file. Each Begin resets the options.
Begin  A diet
   MPS file     ../mps_examples/diet.mps
End

Begin  A transport problem
   MPS file     ../mps_examples/transport.mps
   Simplex      primal
End

Skip   A block that is switched off
   MPS file     ../mps_examples/diet_athlete.mps
End

Begin  A workshop, with its data after End
   Maximize
End
NAME          WORKSHOP
ROWS
 N  PROFIT
 L  WOOD
 L  HOURS
COLUMNS
    CHAIRS    PROFIT    20             WOOD      2
    CHAIRS    HOURS     3
    TABLES    PROFIT    50             WOOD      8
    TABLES    HOURS     4
RHS
    STOCK     WOOD      160            HOURS     120
ENDATA
