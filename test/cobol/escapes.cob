      * Writes or reads a line sequential file in which every byte
      * value occurs. With COB_LS_NULLS set, control bytes are escaped.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ESCAPES.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT LINE-FILE ASSIGN TO "LINES"
               ORGANIZATION LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  LINE-FILE.
       01  LINE-RECORD.
           05  LINE-NAME     PIC X(4).
           05  LINE-AMOUNT   PIC S9(5) COMP-3.
           05  LINE-NUMBER   PIC 9(4) COMP.
       WORKING-STORAGE SECTION.
       01  ACTION            PIC X(5).
       01  N                 PIC 9(4).
       01  SHOWN             PIC -(5)9.
       01  AT-END            PIC X VALUE "N".
       PROCEDURE DIVISION.
           ACCEPT ACTION FROM COMMAND-LINE
           IF ACTION = "write"
               OPEN OUTPUT LINE-FILE
               PERFORM VARYING N FROM 0 BY 1 UNTIL N > 3400
                   MOVE "ITEM" TO LINE-NAME
                   COMPUTE LINE-AMOUNT = 7 * N - 9000
                   MOVE N TO LINE-NUMBER
                   WRITE LINE-RECORD
               END-PERFORM
           ELSE
               OPEN INPUT LINE-FILE
               PERFORM UNTIL AT-END = "Y"
                   READ LINE-FILE
                       AT END MOVE "Y" TO AT-END
                       NOT AT END
                           MOVE LINE-AMOUNT TO SHOWN
                           MOVE LINE-NUMBER TO N
                           DISPLAY FUNCTION TRIM(SHOWN) "|" N
                   END-READ
               END-PERFORM
           END-IF
           CLOSE LINE-FILE
           STOP RUN.
