/* Knows other kinds of file by their first bytes, or by the marks between their records. */
#include "diagnosis/signature.h"

#include <string.h>

#include "framing/formats/microfocus.h"

#define TEXT_BYTES 24
#define SURE_RECORDS 4 /* with the marks of a format around them */

#define MICROFOCUS_ORGANIZATION 39 /* the offset of the byte, in the file's header */
#define MICROFOCUS_INDEXED 2
#define MICROFOCUS_RELATIVE 3
#define FTP_END_OF_RECORD 0x80 /* the bits of a block's descriptor, in RFC 959 */
#define FTP_END_OF_FILE 0x40
#define FTP_HEADER 3

#define UNPACK(command)                                                                            \
	"Unpack it first, or read it through a program, as in COPY ... FROM PROGRAM '" command "'."
#define MAKE_SEQUENTIAL "Have a COBOL program copy its records to a sequential file, and load that."
#define MICROFOCUS "is a Micro Focus file with a header of 128 bytes"
#define FTP_AGAIN                                                                                  \
	"Transfer it again with \"mode stream\", \"structure file\" and \"binary\", and with \"quote " \
	"site rdw\" if its records vary in length."

typedef struct Magic
{
	size_t offset;
	const char *bytes;
	size_t length;
	size_t telling; /* so many of the bytes are enough, if the file also reads badly */
	const char *what;
	const char *way_on;
} Magic;

#define BYTES(text) (text), sizeof(text) - 1

static const Magic magics[] = {
    {0, BYTES("\x1F\x8B\x08"), 2, "is compressed with gzip", UNPACK("gzip -dc FILE")},
    {0, BYTES("BZh91AY&SY"), 3, "is compressed with bzip2", UNPACK("bzip2 -dc FILE")},
    {0, BYTES("PK\x03\x04"), 2, "is a zip archive", UNPACK("unzip -p FILE")},
    {0, BYTES("\xFD\x37zXZ"), 5, "is compressed with xz", UNPACK("xz -dc FILE")},
    {0, BYTES("\x28\xB5\x2F\xFD"), 4, "is compressed with zstd", UNPACK("zstd -dc FILE")},
    {257, BYTES("ustar"), 5, "is a tar archive", UNPACK("tar -xOf FILE")},
    {2, BYTES("\xC9\xD5\xD4\xD9\xF0\xF1"), 6, "is a TSO XMIT (TRANSMIT) archive",
     "Unpack it with TSO RECEIVE or an XMIT reader, and load the data set that it holds."},
    {0, BYTES("\x30\x7E\x00\x00"), 2, MICROFOCUS, "Set recfm to 'MICROFOCUS'."},
    {0, BYTES("\x30\x00\x00\x7C"), 4, MICROFOCUS, "Set recfm to 'MICROFOCUS'."},
    {0, BYTES("\x33\xFE\x00\x00"), 2, "is a Micro Focus indexed file",
     "Unload it to a sequential file with Micro Focus's rebuild tool, and load that."},
};

/* How many of the magic's bytes the sample has. */
static size_t
matching_bytes(const Magic *magic, FileSample sample)
{
	size_t count = 0;

	while (count < magic->length && magic->offset + count < sample.length &&
	       sample.bytes[magic->offset + count] == (uint8_t) magic->bytes[count])
		count++;
	return count;
}

/* Whether the sample starts as a line of ASCII would, which may well begin with "PK". */
static bool
starts_as_text(FileSample sample)
{
	for (size_t i = 0; i < sample.length && i < TEXT_BYTES; i++)
		if ((sample.bytes[i] < ' ' && !strchr("\t\r\n", sample.bytes[i])) || sample.bytes[i] == 0 ||
		    sample.bytes[i] > '~')
			return false;
	return true;
}

static bool
find_magic(FileSample sample, bool reads_badly, Signature *signature)
{
	for (const Magic *magic = magics; magic < magics + sizeof magics / sizeof *magics; magic++)
	{
		size_t matching = matching_bytes(magic, sample);

		if (matching < magic->length &&
		    (matching < magic->telling || !reads_badly || starts_as_text(sample)))
			continue;

		uint8_t organization =
		    sample.length > MICROFOCUS_ORGANIZATION ? sample.bytes[MICROFOCUS_ORGANIZATION] : 0;

		if (framing_looks_like_microfocus(sample.bytes, sample.length) &&
		    (organization == MICROFOCUS_INDEXED || organization == MICROFOCUS_RELATIVE))
			*signature = (Signature){"is a Micro Focus indexed or relative file", MAKE_SEQUENTIAL};
		else
			*signature = (Signature){magic->what, magic->way_on};
		return true;
	}
	return false;
}

/* Each block has a descriptor byte and a length of two bytes. */
static bool
is_ftp_block_mode(FileSample sample, size_t layout_length)
{
	size_t at = 0;
	size_t ends = 0;
	bool whole_records = true;

	(void) layout_length;
	while (at + FTP_HEADER <= sample.length)
	{
		const uint8_t *header = sample.bytes + at;
		size_t length = (size_t) header[1] << 8 | header[2];

		if ((header[0] & ~(FTP_END_OF_RECORD | FTP_END_OF_FILE)) != 0 || (!header[0] && !length))
			return false;
		ends += (header[0] & FTP_END_OF_RECORD) != 0;
		at += FTP_HEADER + length;
		if (header[0] & FTP_END_OF_FILE)
			return ends > 0 && at == sample.length;
		whole_records &= header[0] != 0;
	}
	return whole_records && (ends >= SURE_RECORDS || (ends >= 2 && at == sample.length));
}

/* X'FF01' ends each record, and X'FF02' or X'FF03' the file. A byte X'FF' of data is doubled. */
static bool
is_ftp_record_structure(FileSample sample, size_t layout_length)
{
	size_t ends = 0;
	size_t start = 0;

	for (size_t at = 0; at + 1 < sample.length && at <= start + 2 * layout_length; at++)
	{
		if (sample.bytes[at] != 0xFF || sample.bytes[++at] == 0xFF)
			continue;
		if (sample.bytes[at] == 2 || sample.bytes[at] == 3)
			return ends > 0 && at + 1 == sample.length;
		if (sample.bytes[at] != 1)
			return false;
		if (++ends >= 8 * SURE_RECORDS)
			return true;
		start = at + 1;
	}
	return false;
}

static uint64_t
little_endian(const uint8_t *bytes, size_t size)
{
	uint64_t value = 0;

	while (size-- > 0)
		value = value << 8 | bytes[size];
	return value;
}

/* Each record has its length in four bytes before it, and again after it. */
static bool
has_lengths_around(FileSample sample, size_t layout_length)
{
	size_t at = 0;
	size_t records = 0;

	(void) layout_length;
	for (; records < SURE_RECORDS && at + 8 <= sample.length; records++)
	{
		uint64_t length = little_endian(sample.bytes + at, 4);

		if (length == 0 || length > sample.length - at - 8 ||
		    little_endian(sample.bytes + at + 4 + length, 4) != length)
			return false;
		at += 8 + length;
	}
	return records == SURE_RECORDS || (records >= 2 && at == sample.length);
}

/* Slots of one size, each with a length before it, which is zero if the slot is empty. */
static bool
has_slots(FileSample sample, size_t layout_length, size_t header, bool needs_gap)
{
	size_t slot = header + layout_length;
	size_t full = 0;
	size_t empty = 0;

	if (sample.whole && sample.length % slot != 0)
		return false;
	for (size_t at = 0; at + slot <= sample.length; at += slot)
	{
		uint64_t length = little_endian(sample.bytes + at, header);

		if (length > layout_length)
			return false;
		full += length == layout_length;
		empty += length == 0;
	}
	return full >= 2 && (empty > 0 || !needs_gap);
}

/* With a length of four bytes and no empty slot, the file reads well as one with RDWs. */
static bool
is_relative(FileSample sample, size_t layout_length)
{
	return has_slots(sample, layout_length, 8, false) || has_slots(sample, layout_length, 4, true);
}

static const struct
{
	bool (*test)(FileSample sample, size_t layout_length);
	const char *what;
	const char *way_on;
} shapes[] = {
    {is_ftp_block_mode, "was transferred in FTP's block mode, with a header before each record",
     FTP_AGAIN},
    {is_ftp_record_structure,
     "was transferred with FTP's record structure, with X'FF01' after each record", FTP_AGAIN},
    {has_lengths_around,
     "has a length before and after each record, as Fujitsu COBOL's variable and relative files do",
     MAKE_SEQUENTIAL},
    {is_relative,
     "is a relative file, as GnuCOBOL and Fujitsu COBOL write them, with a length before each slot",
     MAKE_SEQUENTIAL},
};

bool
find_signature(const Survey *survey, Signature *signature)
{
	const Framing *framing = survey_framing(survey);
	bool starts_inside = survey->records > 0 && survey->first_offset > 2 * sizeof(uint32_t);

	/* A format that reads a file's header itself, or refuses it, has the last word on it. */
	if (framing->skip_header_bytes > 0 || (starts_inside && framing->skip_header_records == 0) ||
	    framing_format(framing)->dialect)
		return false;

	/* A layout may describe the marks of a format itself, and then its records read well. */
	bool reads_badly = survey->stopped || survey->odd.count > 0 ||
	                   survey_saw(survey, EVIDENCE_CONTROLS) ||
	                   survey_saw(survey, EVIDENCE_BEYOND_PICTURE);

	if (find_magic(survey->sample, reads_badly, signature))
		return true;
	for (size_t i = 0; reads_badly && i < sizeof shapes / sizeof *shapes; i++)
		if (shapes[i].test(survey->sample, framing->layout_length))
		{
			*signature = (Signature){shapes[i].what, shapes[i].way_on};
			return true;
		}
	return false;
}
