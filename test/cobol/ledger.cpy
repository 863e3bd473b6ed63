       01  LEDGER-ENTRY.
           05  ACCOUNT         PIC X(6).
           05  AMOUNT          PIC S9(7)V99 COMP-3.
           05  UNITS           PIC 9(4) COMP-3.
           05  BALANCE         PIC S9(5)V99.
           05  RATE            PIC S9V999 SIGN LEADING SEPARATE.
           05  FILLER          PIC X(2).
           05  BRANCH          PIC S9(4) COMP.
           05  SERIAL          PIC S9(9) COMP-5.
           05  FEE             PIC $$,$$9.99CR.
           05  PART-COUNT      PIC 9.
           05  PART            PIC S9(3)V9 COMP-3
                               OCCURS 0 TO 3 DEPENDING ON PART-COUNT.
