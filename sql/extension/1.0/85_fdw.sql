
-- Foreign tables

CREATE FUNCTION mainframe_fdw_handler() RETURNS fdw_handler
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE STRICT PARALLEL UNSAFE;
COMMENT ON FUNCTION mainframe_fdw_handler() IS 'handler of mainframe_fdw';

CREATE FUNCTION mainframe_fdw_validator(options text[], catalog oid) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL UNSAFE;
COMMENT ON FUNCTION mainframe_fdw_validator(text[], oid) IS 'check the options of mainframe_fdw';

CREATE FOREIGN DATA WRAPPER mainframe_fdw
    HANDLER mainframe_fdw_handler VALIDATOR mainframe_fdw_validator;
COMMENT ON FOREIGN DATA WRAPPER mainframe_fdw IS 'query mainframe files in place';
