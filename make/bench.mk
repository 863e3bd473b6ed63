# Benchmarks, on a throw-away cluster. T=NAME narrows "make bench", and CHART names the file that it
# draws. See docs/performance.md.

.PHONY: bench bench-growth

CHART = build/bench.svg
BENCH = SERVER_SETTINGS=$$(printf '%s\n' 'shared_buffers = 2GB' 'autovacuum = off') \
	scripts/sandbox --server --extension python3 -B

bench:
	@scripts/install-packages build server bench
	@$(MAKE) -s all
	@$(BENCH) bench/ratios.py --chart $(CHART) $(T)

bench-growth:
	@scripts/install-packages build server bench
	@$(MAKE) -s all
	@$(BENCH) bench/growth.py
