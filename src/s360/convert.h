/* The instructions that change a number's form. PACK and UNPK check neither digits nor signs. */
#ifndef S360_CONVERT_H
#define S360_CONVERT_H

#include "s360/operand.h"

/* PACK and UNPK fill `length` bytes from the right, padding with zeros or dropping digits. */
bool s360_pack_digits(Operand source, int length, uint8_t result[S360_MAX_OPERAND], Fault *fault);
bool s360_unpack_digits(Operand source, int length, S360Mode mode, uint8_t result[S360_MAX_OPERAND],
                        Fault *fault);

/* CVB, whose operand is a doubleword. */
bool s360_convert_to_binary(Operand source, int32_t *result, Fault *fault);

/* CVD */
void s360_convert_to_decimal(int32_t value, S360Mode mode, uint8_t result[S360_DOUBLEWORD]);

#endif
