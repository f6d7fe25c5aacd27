* diet.mps with greater needs: only the right-hand side differs, so its basis fits this one.
NAME          DIET
ROWS
 N  COST
 G  ENERGY
 G  PROTEIN
 G  IRON
 L  FAT
COLUMNS
    BREAD     COST      0.30           ENERGY    250
    BREAD     PROTEIN   9              IRON      1.5
    BREAD     FAT       3
    RICE      COST      0.25           ENERGY    260
    RICE      PROTEIN   5              IRON      0.5
    RICE      FAT       1
    LENTILS   COST      0.55           ENERGY    230
    LENTILS   PROTEIN   18             IRON      6
    LENTILS   FAT       1
    CHEESE    COST      0.90           ENERGY    200
    CHEESE    PROTEIN   13             FAT       16
    PEANUTS   COST      0.40           ENERGY    290
    PEANUTS   PROTEIN   12             IRON      1
    PEANUTS   FAT       25
    FISH      COST      1.80           ENERGY    180
    FISH      PROTEIN   30             IRON      1
    FISH      FAT       7
RHS
    ATHLETE   ENERGY    3000           PROTEIN   130
    ATHLETE   IRON      20             FAT       80
BOUNDS
 UP PORTIONS  BREAD     4
 UP PORTIONS  RICE      4
 UP PORTIONS  LENTILS   2
ENDATA
