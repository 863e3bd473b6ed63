EXTENSION = mainframe_decimal
MODULE_big = mainframe_decimal

CORE_SOURCES = $(sort $(filter-out src/pg/% src/cli/%,$(wildcard src/*/*.c src/*/*/*.c)))
PG_SOURCES = $(sort $(wildcard src/pg/*.c src/pg/*/*.c src/pg/*/*/*.c))
OBJS = $(CORE_SOURCES:.c=.o) $(PG_SOURCES:.c=.o)

# The install script and each upgrade script are joined from the parts in a folder of their name.
SCRIPT_FOLDERS = $(patsubst sql/extension/%/,%,$(sort $(dir $(wildcard sql/extension/*/*.sql))))
DATA_built = $(SCRIPT_FOLDERS:%=sql/extension/$(EXTENSION)--%.sql)

REGRESS ?= $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=mainframe_decimal --encoding=UTF8 --no-locale

PG_CPPFLAGS = -Isrc
PG_CFLAGS = -std=gnu11 -Wextra -Wno-declaration-after-statement -fvisibility=hidden -MMD -MP
CORE_LIBS = -licuuc -lm
SHLIB_LINK = $(CORE_LIBS)
EXTRA_CLEAN = build $(OBJS:.o=.d)

# JIT inlining cannot reach hidden symbols, so bitcode would only cost a clang dependency.
override with_llvm = no

# "make demo DATA=file" means a data file, and PGXS would install it.
export DEMO_DATA := $(value DATA)
override DATA =

PG_CONFIG ?= pg_config
PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifneq ($(PGXS),)
include $(PGXS)
else
all install installcheck:
	$(error "$(PG_CONFIG)" leads to no PostgreSQL server headers: install them, or set PG_CONFIG)
endif

# The server's headers are not held to our warnings.
override CPPFLAGS += -isystem $(includedir_server)

$(DATA_built): sql/extension/$(EXTENSION)--%.sql: $(wildcard sql/extension/*/*.sql)
	cat $(sort $(wildcard sql/extension/$*/*.sql)) > $@

# Objects made for one server are remade for another.
$(OBJS): build/server
build/server: FORCE
	@mkdir -p build
	@echo '$(includedir_server)' | cmp -s - $@ || echo '$(includedir_server)' > $@
.PHONY: FORCE

include $(sort $(wildcard $(dir $(firstword $(MAKEFILE_LIST)))make/*.mk))
-include $(OBJS:.o=.d)
