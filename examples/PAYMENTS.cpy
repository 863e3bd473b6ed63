       01  PAYMENT-RECORD.
           05  REC-TYPE            PIC X.
           05  PAYMENT.
               10  PAID-ON         PIC 9(8)      COMP-3.
               10  AMOUNT          PIC S9(7)V99  COMP-3.
               10  FEE             PIC S9(3)V99  COMP-3.
               10  PAYEE           PIC X(20).
           05  HEADER REDEFINES PAYMENT.
               10  SENDER          PIC X(16).
           05  TRAILER REDEFINES PAYMENT.
               10  TRL-COUNT       PIC 9(6).
               10  TRL-TOTAL       PIC S9(9)V99  COMP-3.
