/* Takes a header or a trailer from the options in hex, or else from the frames. */
#include "framing/label.h"

#include "framing/read.h"

/* The options for one end of the file. */
typedef struct LabelOptions
{
	const char *name;
	Span hex;
	size_t bytes;
	size_t records;
} LabelOptions;

static size_t
count_records(Span list)
{
	size_t count = 0;
	Span record;
	Span frame;

	while (frame_list_next(&list, &record, &frame))
		count++;
	return count;
}

/* Lists the records that `bytes` hold as a file without blocks. Empty if they are no such file. */
static Span
cut_into_records(const RecordWriter *writer, Span bytes)
{
	Framing framing = writer->framing;
	Scratch list = {0};
	FramedRecord record;
	Fault ignored;

	framing.skip_header_bytes = framing.skip_header_records = 0;
	framing.skip_trailer_bytes = framing.skip_trailer_records = 0;
	framing.bdw = BDW_ABSENT;

	RecordReader *reader = framing_open_memory(&framing, bytes.bytes, bytes.length, &writer->arena);

	while (framing_read(reader, &record, &ignored))
	{
		if (!record.bytes)
			return framing_notice(reader) ? (Span){0} : frame_part(&list);
		frame_list_add(&list, (Span){record.bytes, record.length}, (Span){0}, &writer->arena);
	}
	return (Span){0};
}

/* The hex holds the records with their RDWs or line ends, or the bare data of a single one. */
static Span
records_from_hex(const RecordWriter *writer, Span hex, size_t wanted)
{
	Span list = cut_into_records(writer, hex);
	Scratch single = {0};

	if (wanted > 1 || count_records(list) == 1)
		return list;
	frame_list_add(&single, hex, (Span){0}, &writer->arena);
	return frame_part(&single);
}

static bool
fail_missing(const LabelOptions *options, const char *unit, size_t wanted, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_PARAMETER, 0,
	          "skip_%s_%s is %zu, but there is no %s of that length to write", options->name, unit,
	          wanted, options->name);
	return FAIL_WITH_HINT(fault,
	                      "Give the option %s in hex, set skip_%s_%s to 0, or write rows that "
	                      "were loaded with keep_record, the first and last among them.",
	                      options->name, options->name, unit);
}

bool
label_choose(const RecordWriter *writer, RecordPosition end, Label *label, Fault *fault)
{
	const Framing *framing = &writer->framing;
	LabelOptions options = {"header",
	                        {framing->header, framing->header_length},
	                        framing->skip_header_bytes,
	                        framing->skip_header_records};

	if (end == RECORD_LAST)
		options = (LabelOptions){"trailer",
		                         {framing->trailer, framing->trailer_length},
		                         framing->skip_trailer_bytes,
		                         framing->skip_trailer_records};
	if (options.hex.bytes || options.bytes == 0)
		label->bytes = options.hex;
	if (options.records == 0)
		label->records = (Span){0};
	else if (options.hex.length > options.bytes)
	{
		/* The hex has both, in the order of the file. */
		Span records = {options.hex.bytes, options.hex.length - options.bytes};

		label->bytes.length = options.bytes;
		if (end == RECORD_LAST)
			label->bytes.bytes += records.length;
		else
			records.bytes += options.bytes;
		label->records = records_from_hex(writer, records, options.records);
	}
	if (options.bytes > 0 && label->bytes.length != options.bytes)
		return fail_missing(&options, "bytes", options.bytes, fault);
	return count_records(label->records) == options.records ||
	       fail_missing(&options, "records", options.records, fault);
}
