* Weapon assignment, from Bracken and McCormick (1968). WiTj is the number of
* weapons of type i sent to target j. Each type has a supply, and seven targets
* need a least number. The objective is in weapons.py, and its data are in
* specs/weapons.spc. The optimum is -1735.569580.
NAME          WEAPONS
ROWS
 L  SUPPLY1
 L  SUPPLY2
 L  SUPPLY3
 L  SUPPLY4
 L  SUPPLY5
 G  TARGET1
 G  TARGET6
 G  TARGET10
 G  TARGET14
 G  TARGET15
 G  TARGET16
 G  TARGET20
COLUMNS
    W1T1      SUPPLY1   1              TARGET1   1
    W2T1      SUPPLY2   1              TARGET1   1
    W3T1      SUPPLY3   1              TARGET1   1
    W4T1      SUPPLY4   1              TARGET1   1
    W5T1      SUPPLY5   1              TARGET1   1
    W1T2      SUPPLY1   1
    W2T2      SUPPLY2   1
    W3T2      SUPPLY3   1
    W4T2      SUPPLY4   1
    W5T2      SUPPLY5   1
    W1T3      SUPPLY1   1
    W2T3      SUPPLY2   1
    W3T3      SUPPLY3   1
    W4T3      SUPPLY4   1
    W5T3      SUPPLY5   1
    W1T4      SUPPLY1   1
    W2T4      SUPPLY2   1
    W3T4      SUPPLY3   1
    W4T4      SUPPLY4   1
    W5T4      SUPPLY5   1
    W1T5      SUPPLY1   1
    W2T5      SUPPLY2   1
    W3T5      SUPPLY3   1
    W4T5      SUPPLY4   1
    W5T5      SUPPLY5   1
    W1T6      SUPPLY1   1              TARGET6   1
    W2T6      SUPPLY2   1              TARGET6   1
    W3T6      SUPPLY3   1              TARGET6   1
    W4T6      SUPPLY4   1              TARGET6   1
    W5T6      SUPPLY5   1              TARGET6   1
    W1T7      SUPPLY1   1
    W2T7      SUPPLY2   1
    W3T7      SUPPLY3   1
    W4T7      SUPPLY4   1
    W5T7      SUPPLY5   1
    W1T8      SUPPLY1   1
    W2T8      SUPPLY2   1
    W3T8      SUPPLY3   1
    W4T8      SUPPLY4   1
    W5T8      SUPPLY5   1
    W1T9      SUPPLY1   1
    W2T9      SUPPLY2   1
    W3T9      SUPPLY3   1
    W4T9      SUPPLY4   1
    W5T9      SUPPLY5   1
    W1T10     SUPPLY1   1              TARGET10  1
    W2T10     SUPPLY2   1              TARGET10  1
    W3T10     SUPPLY3   1              TARGET10  1
    W4T10     SUPPLY4   1              TARGET10  1
    W5T10     SUPPLY5   1              TARGET10  1
    W1T11     SUPPLY1   1
    W2T11     SUPPLY2   1
    W3T11     SUPPLY3   1
    W4T11     SUPPLY4   1
    W5T11     SUPPLY5   1
    W1T12     SUPPLY1   1
    W2T12     SUPPLY2   1
    W3T12     SUPPLY3   1
    W4T12     SUPPLY4   1
    W5T12     SUPPLY5   1
    W1T13     SUPPLY1   1
    W2T13     SUPPLY2   1
    W3T13     SUPPLY3   1
    W4T13     SUPPLY4   1
    W5T13     SUPPLY5   1
    W1T14     SUPPLY1   1              TARGET14  1
    W2T14     SUPPLY2   1              TARGET14  1
    W3T14     SUPPLY3   1              TARGET14  1
    W4T14     SUPPLY4   1              TARGET14  1
    W5T14     SUPPLY5   1              TARGET14  1
    W1T15     SUPPLY1   1              TARGET15  1
    W2T15     SUPPLY2   1              TARGET15  1
    W3T15     SUPPLY3   1              TARGET15  1
    W4T15     SUPPLY4   1              TARGET15  1
    W5T15     SUPPLY5   1              TARGET15  1
    W1T16     SUPPLY1   1              TARGET16  1
    W2T16     SUPPLY2   1              TARGET16  1
    W3T16     SUPPLY3   1              TARGET16  1
    W4T16     SUPPLY4   1              TARGET16  1
    W5T16     SUPPLY5   1              TARGET16  1
    W1T17     SUPPLY1   1
    W2T17     SUPPLY2   1
    W3T17     SUPPLY3   1
    W4T17     SUPPLY4   1
    W5T17     SUPPLY5   1
    W1T18     SUPPLY1   1
    W2T18     SUPPLY2   1
    W3T18     SUPPLY3   1
    W4T18     SUPPLY4   1
    W5T18     SUPPLY5   1
    W1T19     SUPPLY1   1
    W2T19     SUPPLY2   1
    W3T19     SUPPLY3   1
    W4T19     SUPPLY4   1
    W5T19     SUPPLY5   1
    W1T20     SUPPLY1   1              TARGET20  1
    W2T20     SUPPLY2   1              TARGET20  1
    W3T20     SUPPLY3   1              TARGET20  1
    W4T20     SUPPLY4   1              TARGET20  1
    W5T20     SUPPLY5   1              TARGET20  1
RHS
    RHS       SUPPLY1   200
    RHS       SUPPLY2   100
    RHS       SUPPLY3   300
    RHS       SUPPLY4   150
    RHS       SUPPLY5   250
    RHS       TARGET1   30
    RHS       TARGET6   100
    RHS       TARGET10  40
    RHS       TARGET14  50
    RHS       TARGET15  70
    RHS       TARGET16  35
    RHS       TARGET20  10
ENDATA
