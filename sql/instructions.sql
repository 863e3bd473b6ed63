-- What the recorded vectors cannot show: ASCII mode, the messages, and operands of impossible sizes.
-- The vectors themselves are replayed by test/tap/instruction_vectors.pl.
\pset format unaligned

-- ASCII mode generates the signs A and B and the zone 5. It accepts the same signs as before.
SELECT * FROM s360_ap('\x001c', '\x2f', ascii => true);
SELECT * FROM s360_sp('\x001a', '\x2e', ascii => true);
SELECT * FROM s360_zap('\xffff', '\x0b', ascii => true);
SELECT * FROM s360_ap('\x999d', '\x1b', ascii => true);
SELECT s360_mp('\x000c', '\x5d', true), s360_dp('\x007d', '\x2d', true), s360_cvd(-25594, true),
       s360_unpk('\x123d', 5, true);

-- The pattern's control bytes and message characters stay as they are, digits among them.
SELECT * FROM s360_edmk('\x402021204ef0222020', '\x012d3c4c', ascii => true);

-- Each exception names its cause.
\set VERBOSITY terse
SELECT s360_ap('\x1a3c', '\x1c');
SELECT s360_cp('\x1c', '\x4040');
SELECT s360_mp('\x010c', '\x1c');
SELECT s360_mp('\x1c', '\x1c');
SELECT s360_dp('\x001c', '\x0c');
SELECT s360_dp('\x010c', '\x1c');
SELECT s360_cvb('\x000002147483648c');
SELECT s360_srp('\x1c', -1, 10);
SELECT s360_ed('\x4020', '\xa1');

-- What no instruction could encode is a specification exception.
SELECT s360_ap('', '\x1c');
SELECT s360_zap('\x1c', decode(repeat('00', 16) || '1c', 'hex'));
SELECT s360_tp('');
SELECT s360_cvb('\x1c');
SELECT s360_srp('\x1c', 32, 0);
SELECT s360_srp('\x1c', -33, 0);
SELECT s360_srp('\x1c', 0, 16);
SELECT s360_pack('\xf1', 0);
SELECT s360_unpk('\x1c', 2147483647);
SELECT s360_unpk('', 1);
SELECT s360_ed('', '\x1c');
SELECT s360_ed(decode(repeat('40', 257), 'hex'), '\x1c');
SELECT s360_ed('\x40202020', '\x12');
\echo :LAST_ERROR_SQLSTATE
