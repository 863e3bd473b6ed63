\echo Use "ALTER EXTENSION mainframe_decimal UPDATE" to load this file. \quit
