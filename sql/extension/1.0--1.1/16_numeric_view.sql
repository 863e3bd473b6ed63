
-- Views for clients that know only numeric

CREATE FUNCTION mainframe_numeric_view(source regclass, view_name text DEFAULT NULL)
    RETURNS regclass
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE CALLED ON NULL INPUT PARALLEL UNSAFE;
COMMENT ON FUNCTION mainframe_numeric_view(regclass, text) IS
    'create a view of a table with numeric in the place of packed and zoned';

CREATE FUNCTION mainframe_reshape(elements anyarray, model anycompatiblearray) RETURNS anyarray
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mainframe_reshape(anyarray, anycompatiblearray) IS
    'the elements with the dimensions of the model, for the views of mainframe_numeric_view';
