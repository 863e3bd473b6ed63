# Packages, and the tests that need a Debian root of their own. See docs/testing.md.

RELEASE = $(EXTENSION)-$(shell sed -n 's/^  "version": "\(.*\)",/\1/p' META.json)

# These bring PostgreSQL 15, 17 and 18. No Debian release has 16, so that comes from conda-forge.
DEBIAN = bookworm trixie sid
CONDA = 16

.PHONY: dist deb test-versions test-packages test-first-run

dist:
	@mkdir -p build
	git archive --prefix=$(RELEASE)/ --output=build/$(RELEASE).tar.gz HEAD

deb:
	@scripts/install-packages build deb
	@$(MAKE) --no-print-directory dist
	rm -rf build/$(RELEASE)
	tar -x -C build -f build/$(RELEASE).tar.gz
	cd build/$(RELEASE) && pg_buildext updatecontrol && \
		MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign

test-versions:
	+@scripts/run-suites $(DEBIAN:%=test-on-%) $(CONDA:%=test-with-conda-%)

test-with-conda-%: FORCE
	@scripts/with-conda $* make -j$$(nproc) test SUITES="$(SUITES)" T="$(T)"

test-on-%: FORCE
	@scripts/in-debian $* sh -c \
		'pg_config --version && make -j$$(nproc) test SUITES="$(SUITES)" T="$(T)"'

test-packages:
	+@scripts/run-suites test-from-deb test-from-tarball test-from-clone

test-from-%: FORCE
	@scripts/in-debian $(firstword $(DEBIAN)) test/packages/install_from.sh $*

test-first-run:
	+@scripts/run-suites test-first-run-none test-first-run-current test-first-run-older

test-first-run-%: FORCE
	@scripts/in-debian $(firstword $(DEBIAN))-bare test/packages/first_run.sh $* \
		SUITES="$(SUITES)" T="$(T)"
