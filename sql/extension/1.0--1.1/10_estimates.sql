
-- Estimates. The server's own estimators cannot interpolate in a histogram of our types.

CREATE FUNCTION packed_range_selectivity(internal, oid, internal, int4) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_range_selectivity(internal, oid, internal, int4) IS
    'restriction selectivity of <, <=, > and >=';

ALTER OPERATOR < (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR < (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR < (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR < (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR <= (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR <= (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR <= (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR <= (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR > (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR > (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR > (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR > (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR >= (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR >= (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR >= (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR >= (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR *< (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *< (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *< (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *< (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR *<= (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *<= (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *<= (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *<= (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR *> (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *> (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *> (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *> (zoned, zoned) SET (RESTRICT = packed_range_selectivity);

ALTER OPERATOR *>= (packed, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *>= (packed, zoned) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *>= (zoned, packed) SET (RESTRICT = packed_range_selectivity);
ALTER OPERATOR *>= (zoned, zoned) SET (RESTRICT = packed_range_selectivity);
