/* Records without RDWs, whose lengths the layout or a field gives. */
#ifndef RECORD_MEASURE_H
#define RECORD_MEASURE_H

#include "file/file_layout.h"

/* Does nothing unless the option rdw is 'none' or length_field is given. */
void framing_measure_by_layout(RecordReader *reader, const FileLayout *file, const Arena *arena);

#endif
