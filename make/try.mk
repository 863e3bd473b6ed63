# Trying the extension on a throw-away cluster.

.PHONY: demo psql

# Passed on unexpanded and through the environment, so that a file may have any name.
export DEMO_COPYBOOK := $(value COPYBOOK)
export DEMO_OPTIONS := $(value OPTIONS)
unexport COPYBOOK DATA OPTIONS

demo:
	@scripts/demo --check
	@scripts/install-packages build server
	@echo 'Building the extension' >&2
	@$(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(getconf _NPROCESSORS_ONLN)) all
	@scripts/sandbox --server --extension scripts/demo

psql: all
	@scripts/sandbox --server --extension psql -X $(ARGS)
