-- Aggregates: the only built-in names that the extension overloads.

CREATE FUNCTION packed_sum_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_combine(internal, internal) IS 'aggregate combine function';

CREATE FUNCTION packed_sum_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_serialize(internal) IS 'aggregate serial function';

CREATE FUNCTION packed_sum_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_deserialize(bytea, internal) IS 'aggregate deserial function';

CREATE FUNCTION packed_sum_final(internal) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_final(internal) IS 'aggregate final function';

CREATE FUNCTION packed_avg_final(internal) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_avg_final(internal) IS 'aggregate final function';

CREATE FUNCTION packed_sum_step(internal, packed) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_step(internal, packed) IS 'aggregate transition function';

CREATE FUNCTION packed_sum_step_back(internal, packed) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_step_back(internal, packed) IS
    'aggregate inverse transition function';

CREATE AGGREGATE sum(packed) (
    SFUNC = packed_sum_step, STYPE = internal, SSPACE = 128, FINALFUNC = packed_sum_final,
    COMBINEFUNC = packed_sum_combine, SERIALFUNC = packed_sum_serialize,
    DESERIALFUNC = packed_sum_deserialize, PARALLEL = SAFE, MSFUNC = packed_sum_step,
    MINVFUNC = packed_sum_step_back, MSTYPE = internal, MSSPACE = 128,
    MFINALFUNC = packed_sum_final);
COMMENT ON AGGREGATE sum(packed) IS 'exact sum';

CREATE AGGREGATE avg(packed) (
    SFUNC = packed_sum_step, STYPE = internal, SSPACE = 128, FINALFUNC = packed_avg_final,
    COMBINEFUNC = packed_sum_combine, SERIALFUNC = packed_sum_serialize,
    DESERIALFUNC = packed_sum_deserialize, PARALLEL = SAFE, MSFUNC = packed_sum_step,
    MINVFUNC = packed_sum_step_back, MSTYPE = internal, MSSPACE = 128,
    MFINALFUNC = packed_avg_final);
COMMENT ON AGGREGATE avg(packed) IS 'average, as numeric';

CREATE FUNCTION packed_smaller(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_smaller(packed, packed) IS 'smaller of two';

CREATE AGGREGATE min(packed) (
    SFUNC = packed_smaller, STYPE = packed, COMBINEFUNC = packed_smaller, SORTOP = <,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE min(packed) IS 'least value';

CREATE FUNCTION packed_larger(packed, packed) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_larger(packed, packed) IS 'larger of two';

CREATE AGGREGATE max(packed) (
    SFUNC = packed_larger, STYPE = packed, COMBINEFUNC = packed_larger, SORTOP = >,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE max(packed) IS 'greatest value';

CREATE FUNCTION packed_sum_step(internal, zoned) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_step(internal, zoned) IS 'aggregate transition function';

CREATE FUNCTION packed_sum_step_back(internal, zoned) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_sum_step_back(internal, zoned) IS
    'aggregate inverse transition function';

CREATE AGGREGATE sum(zoned) (
    SFUNC = packed_sum_step, STYPE = internal, SSPACE = 128, FINALFUNC = packed_sum_final,
    COMBINEFUNC = packed_sum_combine, SERIALFUNC = packed_sum_serialize,
    DESERIALFUNC = packed_sum_deserialize, PARALLEL = SAFE, MSFUNC = packed_sum_step,
    MINVFUNC = packed_sum_step_back, MSTYPE = internal, MSSPACE = 128,
    MFINALFUNC = packed_sum_final);
COMMENT ON AGGREGATE sum(zoned) IS 'exact sum';

CREATE AGGREGATE avg(zoned) (
    SFUNC = packed_sum_step, STYPE = internal, SSPACE = 128, FINALFUNC = packed_avg_final,
    COMBINEFUNC = packed_sum_combine, SERIALFUNC = packed_sum_serialize,
    DESERIALFUNC = packed_sum_deserialize, PARALLEL = SAFE, MSFUNC = packed_sum_step,
    MINVFUNC = packed_sum_step_back, MSTYPE = internal, MSSPACE = 128,
    MFINALFUNC = packed_avg_final);
COMMENT ON AGGREGATE avg(zoned) IS 'average, as numeric';

CREATE FUNCTION packed_smaller(zoned, zoned) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_smaller(zoned, zoned) IS 'smaller of two';

CREATE AGGREGATE min(zoned) (
    SFUNC = packed_smaller, STYPE = zoned, COMBINEFUNC = packed_smaller, SORTOP = <,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE min(zoned) IS 'least value';

CREATE FUNCTION packed_larger(zoned, zoned) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_larger(zoned, zoned) IS 'larger of two';

CREATE AGGREGATE max(zoned) (
    SFUNC = packed_larger, STYPE = zoned, COMBINEFUNC = packed_larger, SORTOP = >, PARALLEL = SAFE);
COMMENT ON AGGREGATE max(zoned) IS 'greatest value';

