\echo Use "CREATE EXTENSION mainframe_decimal" to load this file. \quit

