
-- The aggregates of floats, for decimal_float. Those of two arguments run the server's functions.

CREATE FUNCTION packed_percentile_step(internal, decimal_float) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_percentile_step(internal, decimal_float) IS
    'aggregate transition function';

CREATE FUNCTION packed_percentile_final(internal, float8) RETURNS float8
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_percentile_final(internal, float8) IS 'aggregate final function';

CREATE AGGREGATE percentile_cont(float8 ORDER BY decimal_float) (
    SFUNC = packed_percentile_step, STYPE = internal, FINALFUNC = packed_percentile_final,
    FINALFUNC_MODIFY = SHAREABLE, PARALLEL = SAFE);
COMMENT ON AGGREGATE percentile_cont(float8 ORDER BY decimal_float) IS 'continuous percentile';

CREATE FUNCTION packed_percentiles_final(internal, float8[]) RETURNS float8[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE CALLED ON NULL INPUT PARALLEL SAFE;
COMMENT ON FUNCTION packed_percentiles_final(internal, float8[]) IS 'aggregate final function';

CREATE AGGREGATE percentile_cont(float8[] ORDER BY decimal_float) (
    SFUNC = packed_percentile_step, STYPE = internal, FINALFUNC = packed_percentiles_final,
    FINALFUNC_MODIFY = SHAREABLE, PARALLEL = SAFE);
COMMENT ON AGGREGATE percentile_cont(float8[] ORDER BY decimal_float) IS
    'several continuous percentiles';

CREATE FUNCTION decimal_float_pair_step(float8[], decimal_float, decimal_float) RETURNS float8[]
    AS 'float8_regr_accum' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_step(float8[], decimal_float, decimal_float) IS
    'aggregate transition function';

CREATE AGGREGATE corr(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_corr, PARALLEL = SAFE);
COMMENT ON AGGREGATE corr(decimal_float, decimal_float) IS 'correlation coefficient';

CREATE AGGREGATE covar_pop(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_pop, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_pop(decimal_float, decimal_float) IS 'population covariance';

CREATE AGGREGATE covar_samp(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_samp, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_samp(decimal_float, decimal_float) IS 'sample covariance';

CREATE AGGREGATE regr_avgx(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgx(decimal_float, decimal_float) IS 'average of x';

CREATE AGGREGATE regr_avgy(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgy(decimal_float, decimal_float) IS 'average of y';

CREATE AGGREGATE regr_intercept(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_intercept, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_intercept(decimal_float, decimal_float) IS
    'intercept of the least-squares line';

CREATE AGGREGATE regr_r2(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_r2, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_r2(decimal_float, decimal_float) IS 'square of the correlation';

CREATE AGGREGATE regr_slope(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_slope, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_slope(decimal_float, decimal_float) IS 'slope of the least-squares line';

CREATE AGGREGATE regr_sxx(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxx(decimal_float, decimal_float) IS 'sum of squares of x';

CREATE AGGREGATE regr_sxy(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxy(decimal_float, decimal_float) IS 'sum of products of x and y';

CREATE AGGREGATE regr_syy(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_syy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_syy(decimal_float, decimal_float) IS 'sum of squares of y';

CREATE FUNCTION decimal_float_pair_count(int8, decimal_float, decimal_float) RETURNS int8
    AS 'int8inc_float8_float8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_count(int8, decimal_float, decimal_float) IS
    'aggregate transition function';

CREATE AGGREGATE regr_count(decimal_float, decimal_float) (
    SFUNC = decimal_float_pair_count, STYPE = int8, INITCOND = '0', COMBINEFUNC = int8pl,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_count(decimal_float, decimal_float) IS 'number of pairs without a NULL';

CREATE FUNCTION decimal_float_pair_step(float8[], decimal_float, float8) RETURNS float8[]
    AS 'float8_regr_accum' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_step(float8[], decimal_float, float8) IS
    'aggregate transition function';

CREATE AGGREGATE corr(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_corr, PARALLEL = SAFE);
COMMENT ON AGGREGATE corr(decimal_float, float8) IS 'correlation coefficient';

CREATE AGGREGATE covar_pop(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_pop, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_pop(decimal_float, float8) IS 'population covariance';

CREATE AGGREGATE covar_samp(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_samp, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_samp(decimal_float, float8) IS 'sample covariance';

CREATE AGGREGATE regr_avgx(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgx(decimal_float, float8) IS 'average of x';

CREATE AGGREGATE regr_avgy(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgy(decimal_float, float8) IS 'average of y';

CREATE AGGREGATE regr_intercept(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_intercept, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_intercept(decimal_float, float8) IS 'intercept of the least-squares line';

CREATE AGGREGATE regr_r2(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_r2, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_r2(decimal_float, float8) IS 'square of the correlation';

CREATE AGGREGATE regr_slope(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_slope, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_slope(decimal_float, float8) IS 'slope of the least-squares line';

CREATE AGGREGATE regr_sxx(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxx(decimal_float, float8) IS 'sum of squares of x';

CREATE AGGREGATE regr_sxy(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxy(decimal_float, float8) IS 'sum of products of x and y';

CREATE AGGREGATE regr_syy(decimal_float, float8) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_syy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_syy(decimal_float, float8) IS 'sum of squares of y';

CREATE FUNCTION decimal_float_pair_count(int8, decimal_float, float8) RETURNS int8
    AS 'int8inc_float8_float8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_count(int8, decimal_float, float8) IS
    'aggregate transition function';

CREATE AGGREGATE regr_count(decimal_float, float8) (
    SFUNC = decimal_float_pair_count, STYPE = int8, INITCOND = '0', COMBINEFUNC = int8pl,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_count(decimal_float, float8) IS 'number of pairs without a NULL';

CREATE FUNCTION decimal_float_pair_step(float8[], float8, decimal_float) RETURNS float8[]
    AS 'float8_regr_accum' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_step(float8[], float8, decimal_float) IS
    'aggregate transition function';

CREATE AGGREGATE corr(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_corr, PARALLEL = SAFE);
COMMENT ON AGGREGATE corr(float8, decimal_float) IS 'correlation coefficient';

CREATE AGGREGATE covar_pop(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_pop, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_pop(float8, decimal_float) IS 'population covariance';

CREATE AGGREGATE covar_samp(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_covar_samp, PARALLEL = SAFE);
COMMENT ON AGGREGATE covar_samp(float8, decimal_float) IS 'sample covariance';

CREATE AGGREGATE regr_avgx(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgx(float8, decimal_float) IS 'average of x';

CREATE AGGREGATE regr_avgy(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_avgy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_avgy(float8, decimal_float) IS 'average of y';

CREATE AGGREGATE regr_intercept(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_intercept, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_intercept(float8, decimal_float) IS 'intercept of the least-squares line';

CREATE AGGREGATE regr_r2(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_r2, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_r2(float8, decimal_float) IS 'square of the correlation';

CREATE AGGREGATE regr_slope(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_slope, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_slope(float8, decimal_float) IS 'slope of the least-squares line';

CREATE AGGREGATE regr_sxx(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxx, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxx(float8, decimal_float) IS 'sum of squares of x';

CREATE AGGREGATE regr_sxy(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_sxy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_sxy(float8, decimal_float) IS 'sum of products of x and y';

CREATE AGGREGATE regr_syy(float8, decimal_float) (
    SFUNC = decimal_float_pair_step, STYPE = float8[], INITCOND = '{0,0,0,0,0,0}',
    COMBINEFUNC = float8_regr_combine, FINALFUNC = float8_regr_syy, PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_syy(float8, decimal_float) IS 'sum of squares of y';

CREATE FUNCTION decimal_float_pair_count(int8, float8, decimal_float) RETURNS int8
    AS 'int8inc_float8_float8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION decimal_float_pair_count(int8, float8, decimal_float) IS
    'aggregate transition function';

CREATE AGGREGATE regr_count(float8, decimal_float) (
    SFUNC = decimal_float_pair_count, STYPE = int8, INITCOND = '0', COMBINEFUNC = int8pl,
    PARALLEL = SAFE);
COMMENT ON AGGREGATE regr_count(float8, decimal_float) IS 'number of pairs without a NULL';
