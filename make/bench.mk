# Benchmarks, on a throw-away cluster. T=NAME narrows "make bench". See docs/performance.md.

.PHONY: bench bench-growth

BENCH = SERVER_SETTINGS=$$(printf '%s\n' 'shared_buffers = 2GB' 'autovacuum = off') \
	scripts/sandbox --server --extension python3 -B

bench:
	@scripts/install-packages build server bench
	@$(MAKE) -s all
	@$(BENCH) bench/ratios.py $(T)

bench-growth:
	@scripts/install-packages build server bench
	@$(MAKE) -s all
	@$(BENCH) bench/growth.py
