# Trying the extension on a throw-away cluster.

.PHONY: psql

psql: all
	@scripts/sandbox --server --extension psql -X $(ARGS)
