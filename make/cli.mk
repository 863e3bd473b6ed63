# The client program, pg_mainframe. "make pg_mainframe" and "make install-client" need libpq, zlib
# and ICU, but neither a server's headers nor pg_config.

CLI_SOURCES = $(sort $(wildcard src/cli/*.c src/cli/*/*.c))
CLI_PROGRAM = build/pg_mainframe
CLI_MANUAL = docs/pg_mainframe.1
CLI_VERSION = $(shell sed -n 's/^  "version": "\(.*\)",/\1/p' META.json)

# It goes beside psql, or else under /usr/local.
CLI_BINDIR ?= $(or $(bindir),/usr/local/bin)
CLI_MANDIR ?= $(or $(mandir),/usr/local/share/man)

# libpq is looked for where pg_config or pkg-config says, and in Debian's place.
LIBPQ_INCLUDEDIR ?= $(firstword $(dir $(wildcard $(addsuffix /libpq-fe.h, $(includedir) \
	$(shell pkg-config --variable=includedir libpq 2>/dev/null) /usr/include/postgresql))))

# Where the extension can be built, its objects of the core serve the program too.
CLI_OBJECTS = $(CLI_SOURCES:%.c=build/cli/%.o) \
	$(if $(PGXS),$(CORE_SOURCES:.c=.o),$(CORE_SOURCES:%.c=build/cli/%.o))

CLI_CFLAGS = -std=gnu11 -O2 -g -Wall -Wextra $(COPT) $(CLI_EXTRA_FLAGS)
CLI_CPPFLAGS = -Isrc $(addprefix -isystem ,$(filter-out /usr/include/,$(LIBPQ_INCLUDEDIR)))
CLI_LIBS = $(filter -L% -Wl%,$(LDFLAGS)) -lpq -lz $(CORE_LIBS)

.PHONY: pg_mainframe install-client uninstall-client clean-client

pg_mainframe: $(CLI_PROGRAM)

$(CLI_PROGRAM): $(CLI_OBJECTS)
	$(CC) $(CLI_CFLAGS) $^ $(CLI_LIBS) -o $@

build/cli/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CLI_CFLAGS) $(CLI_CPPFLAGS) -MMD -MP -c $< -o $@

build/cli/src/cli/help.o: CLI_CPPFLAGS += -DPROGRAM_VERSION='"$(CLI_VERSION)"'
build/cli/src/cli/help.o: META.json

install-client: $(CLI_PROGRAM)
	install -D -m 755 $(CLI_PROGRAM) '$(DESTDIR)$(CLI_BINDIR)/pg_mainframe'
	install -D -m 644 $(CLI_MANUAL) '$(DESTDIR)$(CLI_MANDIR)/man1/pg_mainframe.1'

uninstall-client:
	rm -f '$(DESTDIR)$(CLI_BINDIR)/pg_mainframe' '$(DESTDIR)$(CLI_MANDIR)/man1/pg_mainframe.1'

clean-client:
	rm -rf build/cli $(CLI_PROGRAM)

# WITH_CLIENT=no builds and installs the extension alone.
WITH_CLIENT ?= $(if $(and $(PGXS),$(CLI_SOURCES)),yes,no)
ifeq ($(WITH_CLIENT),yes)
all: $(CLI_PROGRAM)
install: install-client
uninstall: uninstall-client
endif
clean: clean-client

-include $(CLI_OBJECTS:.o=.d)
