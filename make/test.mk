# The test suites. T=NAME narrows one to the named tests. See docs/testing.md.

export PG_CONFIG
HARNESS = perl test/runner/harness.pl
SUITES = test-unit test-regress test-tap test-docs test-fuzz

# $(call chosen,PATTERN): the files that fit PATTERN, with % standing for each word of T.
chosen = $(if $(T),$(patsubst %,$(1),$(T)),$(sort $(wildcard $(subst %,*,$(1)))))

.PHONY: test test-unit test-regress test-tap test-docs test-fuzz fuzz test-sanitized

test:
	@scripts/install-packages build server test
	+@scripts/run-suites $(EXTRA_SUITES) $(SUITES)

test-regress: all
	@scripts/sandbox --copy --server $(HARNESS) --with test/runner/regress.sh \
		$(call chosen,sql/%.sql)

test-tap: all
	+@scripts/build-release build/released '$(PG_CONFIG)'
	+@$(if $(OLDER_PG_CONFIG),scripts/build-release build/released-older '$(OLDER_PG_CONFIG)')
	@scripts/sandbox --copy --released $(HARNESS) $(call chosen,test/tap/%.pl)

test-docs: all
	@scripts/sandbox --copy $(HARNESS) --with test/runner/docs.pl \
		$(patsubst docs/README.md,README.md,$(if $(T),,README.md) $(call chosen,docs/%.md))

# Unit tests and fuzz targets link the core alone, built with sanitizers, and the helpers that lie
# beside them.
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all
CORE_CFLAGS = -std=gnu11 -g -O1 -Wall -Wextra -Werror -Isrc -Itest/unit
UNIT_SOURCES = $(CORE_SOURCES) $(filter-out %_test.c,$(wildcard test/unit/*.c))
FUZZ_SOURCES = $(UNIT_SOURCES) $(filter-out %_fuzz.c,$(wildcard test/fuzz/*.c))
FUZZ_CC = clang
SECONDS = 30

build/unit/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) $(CORE_CFLAGS) $(SANITIZE) -MMD -MP -c $< -o $@

build/fuzz/%.o: %.c
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(CORE_CFLAGS) $(SANITIZE) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

build/unit/core.a: $(UNIT_SOURCES:%.c=build/unit/%.o)
build/fuzz/core.a: $(FUZZ_SOURCES:%.c=build/fuzz/%.o)
build/unit/core.a build/fuzz/core.a:
	@rm -f $@ && $(AR) qcs $@ $^

build/%_test: build/unit/test/unit/%_test.o build/unit/core.a
	@$(CC) $(SANITIZE) $^ $(CORE_LIBS) -o $@

build/%_fuzz: build/fuzz/test/fuzz/%_fuzz.o build/fuzz/core.a
	@$(FUZZ_CC) $(SANITIZE) -fsanitize=fuzzer $^ $(CORE_LIBS) -o $@

# The extension under the same sanitizers, in the server. The empty first.so starts ASan before any
# other library runs: started from within libgpg-error's bindtextdomain(), it deadlocks the server.
test-sanitized: SUITES = test-regress
test-sanitized:
	@rm -rf build/sanitized && mkdir -p build/sanitized
	@tar -c --exclude='*.[od]' $(EXTENSION).control META.json $(CLI_MANUAL) sql src | \
		tar -x -C build/sanitized
	@$(MAKE) -s -C build/sanitized -f '$(CURDIR)/Makefile' COPT='$(SANITIZE) -O1 -fno-wrapv'
	@$(CC) -shared -fPIC $(SANITIZE) -Wl,-z,initfirst -x c /dev/null -o build/sanitized/first.so
	+@BUILD_FOLDER=build/sanitized \
		SERVER_PRELOAD="$$($(CC) -print-file-name=libasan.so) build/sanitized/first.so" \
		ASAN_OPTIONS=detect_leaks=0:detect_stack_use_after_return=0:abort_on_error=1 \
		UBSAN_OPTIONS=print_stacktrace=1:abort_on_error=1 scripts/run-suites $(SUITES) || \
		{ grep -rhE -A 20 'runtime error:|ERROR: AddressSanitizer' log; exit 1; }

test-unit: $(patsubst test/unit/%.c,build/%,$(call chosen,test/unit/%_test.c))
	@$(HARNESS) $^

test-fuzz fuzz: $(patsubst test/fuzz/%.c,build/%,$(call chosen,test/fuzz/%_fuzz.c))
	@$(if $(filter fuzz,$@),FUZZ_SECONDS=$(SECONDS)) $(HARNESS) --with test/runner/fuzz.sh $^

-include $(wildcard build/unit/*/*/*.d build/unit/*/*/*/*.d build/fuzz/*/*/*.d \
	build/fuzz/*/*/*/*.d)
