
-- Casts to and from money, and from jsonb, in the contexts that numeric has for them

CREATE FUNCTION packed_to_money(packed) RETURNS money
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_to_money(packed) IS 'convert packed to money';
CREATE CAST (packed AS money) WITH FUNCTION packed_to_money(packed) AS ASSIGNMENT;

CREATE FUNCTION packed_from_money(money, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_money(money, int4) IS 'convert money to packed';
CREATE CAST (money AS packed) WITH FUNCTION packed_from_money(money, int4) AS ASSIGNMENT;

CREATE FUNCTION packed_from_jsonb(jsonb, int4) RETURNS packed
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION packed_from_jsonb(jsonb, int4) IS 'convert jsonb to packed';
CREATE CAST (jsonb AS packed) WITH FUNCTION packed_from_jsonb(jsonb, int4);

CREATE FUNCTION zoned_to_money(zoned) RETURNS money
    AS 'MODULE_PATHNAME', 'packed_to_money' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_to_money(zoned) IS 'convert zoned to money';
CREATE CAST (zoned AS money) WITH FUNCTION zoned_to_money(zoned) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_money(money, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_money(money, int4) IS 'convert money to zoned';
CREATE CAST (money AS zoned) WITH FUNCTION zoned_from_money(money, int4) AS ASSIGNMENT;

CREATE FUNCTION zoned_from_jsonb(jsonb, int4) RETURNS zoned
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION zoned_from_jsonb(jsonb, int4) IS 'convert jsonb to zoned';
CREATE CAST (jsonb AS zoned) WITH FUNCTION zoned_from_jsonb(jsonb, int4);
