-- The types

CREATE TYPE packed;
CREATE TYPE zoned;

CREATE FUNCTION packed_typmod_in(cstring[]) RETURNS int4
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION packed_typmod_out(int4) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_typmod_in(cstring[]) IS 'I/O typmod';
COMMENT ON FUNCTION packed_typmod_out(int4) IS 'I/O typmod';

CREATE FUNCTION packed_in(cstring, oid, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_in(cstring, oid, int4) IS 'I/O';

CREATE FUNCTION packed_recv(internal, oid, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_recv(internal, oid, int4) IS 'I/O';

CREATE FUNCTION packed_out(packed) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_out(packed) IS 'I/O';

CREATE FUNCTION packed_send(packed) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_send(packed) IS 'I/O';

CREATE TYPE packed (
    INPUT = packed_in, OUTPUT = packed_out, RECEIVE = packed_recv, SEND = packed_send,
    TYPMOD_IN = packed_typmod_in, TYPMOD_OUT = packed_typmod_out, INTERNALLENGTH = VARIABLE,
    ALIGNMENT = int4, STORAGE = main, CATEGORY = 'N', PREFERRED = true);

CREATE FUNCTION zoned_in(cstring, oid, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_in(cstring, oid, int4) IS 'I/O';

CREATE FUNCTION zoned_recv(internal, oid, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_recv(internal, oid, int4) IS 'I/O';

CREATE FUNCTION zoned_out(zoned) RETURNS cstring
    AS 'MODULE_PATHNAME', 'packed_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_out(zoned) IS 'I/O';

CREATE FUNCTION zoned_send(zoned) RETURNS bytea
    AS 'MODULE_PATHNAME', 'packed_send' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_send(zoned) IS 'I/O';

CREATE TYPE zoned (
    INPUT = zoned_in, OUTPUT = zoned_out, RECEIVE = zoned_recv, SEND = zoned_send,
    TYPMOD_IN = packed_typmod_in, TYPMOD_OUT = packed_typmod_out, INTERNALLENGTH = VARIABLE,
    ALIGNMENT = int4, STORAGE = main, CATEGORY = 'N', PREFERRED = false);

COMMENT ON TYPE packed IS 'packed(precision, scale): exact decimal that reads packed (COMP-3) images';
COMMENT ON TYPE zoned IS 'zoned(precision, scale): exact decimal that reads zoned and overpunched images';

