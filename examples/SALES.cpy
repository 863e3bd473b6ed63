      * One line of a till receipt. A return has a negative quantity.
       01  SALE.
           05  STORE-NO        PIC S9(3)     COMP-3.
           05  SALE-DATE       PIC 9(8).
           05  ITEM            PIC X(16).
           05  QUANTITY        PIC S9(3).
           05  SALE-PRICE      PIC S9(7)V99  COMP-3.
           05  FILLER          PIC X(2).
