      * Prints the variable-length file named by LEDGER, one record a
      * line. With the argument "write" it first makes that file.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. LEDGER.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LEDGER-FILE ASSIGN TO "LEDGER"
               ORGANIZATION IS SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LEDGER-FILE RECORD VARYING FROM 46 TO 55
               DEPENDING ON RECORD-LENGTH.
       COPY "ledger.cpy".
       WORKING-STORAGE SECTION.
       01  RECORD-LENGTH       PIC 99.
       01  ARGUMENT            PIC X(5).
       01  AT-END              PIC X VALUE "N".
       01  N                   PIC S999.
       01  I                   PIC 9.
       01  FIGURE              PIC S9(10)V999.
       01  SHOWN               PIC -(10)9.999.
       PROCEDURE DIVISION.
           ACCEPT ARGUMENT FROM COMMAND-LINE
           IF ARGUMENT = "write"
               OPEN OUTPUT LEDGER-FILE
               PERFORM WRITE-ENTRY VARYING N FROM -50 BY 1 UNTIL N > 50
               CLOSE LEDGER-FILE
           END-IF
           OPEN INPUT LEDGER-FILE
           PERFORM UNTIL AT-END = "Y"
               READ LEDGER-FILE
                   AT END MOVE "Y" TO AT-END
                   NOT AT END PERFORM SHOW-ENTRY
               END-READ
           END-PERFORM
           CLOSE LEDGER-FILE
           STOP RUN.
       WRITE-ENTRY.
           MOVE 3 TO PART-COUNT
           MOVE SPACES TO LEDGER-ENTRY
           MOVE "Ab-1" TO ACCOUNT
           COMPUTE AMOUNT = N * 199999.99
           COMPUTE UNITS = N * N
           COMPUTE BALANCE = N * -1234.57
           COMPUTE RATE = N * 0.123
           COMPUTE BRANCH = N * 199
           COMPUTE SERIAL = N * 19999999
           COMPUTE FEE = N * 123.45
           COMPUTE PART-COUNT = FUNCTION MOD(N, 4)
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > PART-COUNT
               COMPUTE PART(I) = N * I * 6.1
           END-PERFORM
           COMPUTE RECORD-LENGTH = 46 + 3 * PART-COUNT
           WRITE LEDGER-ENTRY.
       SHOW-ENTRY.
           DISPLAY FUNCTION TRIM(ACCOUNT) WITH NO ADVANCING
           MOVE AMOUNT TO FIGURE PERFORM SHOW-FIGURE
           MOVE UNITS TO FIGURE PERFORM SHOW-FIGURE
           MOVE BALANCE TO FIGURE PERFORM SHOW-FIGURE
           MOVE RATE TO FIGURE PERFORM SHOW-FIGURE
           MOVE BRANCH TO FIGURE PERFORM SHOW-FIGURE
           MOVE SERIAL TO FIGURE PERFORM SHOW-FIGURE
           MOVE FEE TO FIGURE PERFORM SHOW-FIGURE
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > PART-COUNT
               MOVE PART(I) TO FIGURE PERFORM SHOW-FIGURE
           END-PERFORM
           DISPLAY ".".
       SHOW-FIGURE.
           MOVE FIGURE TO SHOWN
           DISPLAY " " FUNCTION TRIM(SHOWN) WITH NO ADVANCING.
