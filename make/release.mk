# Packages, and the tests that need a Debian root of their own. See docs/testing.md.

RELEASE = $(EXTENSION)-$(shell sed -n 's/^  "version": "\(.*\)",/\1/p' META.json)

# These bring PostgreSQL 15, 17 and 18.
DEBIAN = bookworm trixie sid

.PHONY: dist deb test-versions test-packages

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
	+@scripts/run-suites $(DEBIAN:%=test-on-%)

test-on-%: FORCE
	@scripts/in-debian $* sh -c \
		'pg_config --version && make -j$$(nproc) test SUITES="$(SUITES)" T="$(T)"'

test-packages:
	+@scripts/run-suites test-from-deb test-from-tarball test-from-clone

test-from-%: FORCE
	@scripts/in-debian $(firstword $(DEBIAN)) test/packages/install_from.sh $*
