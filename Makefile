EXTENSION = mainframe_decimal
MODULE_big = mainframe_decimal

CORE_SOURCES = $(sort $(filter-out src/pg/%,$(wildcard src/*/*.c)))
PG_SOURCES = $(sort $(wildcard src/pg/*.c src/pg/*/*.c))
OBJS = $(CORE_SOURCES:.c=.o) $(PG_SOURCES:.c=.o)

EXTENSION_SCRIPT = sql/extension/mainframe_decimal--1.0.sql
DATA_built = $(EXTENSION_SCRIPT)

REGRESS ?= $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=mainframe_decimal --encoding=UTF8 --no-locale

PG_CPPFLAGS = -Isrc
PG_CFLAGS = -std=gnu11 -Wextra -Wno-declaration-after-statement -fvisibility=hidden -MMD -MP
SHLIB_LINK = -licuuc -lm
EXTRA_CLEAN = build $(OBJS:.o=.d)

# JIT inlining cannot reach hidden symbols, so bitcode would only cost a clang dependency.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The server's headers are not held to our warnings.
override CPPFLAGS += -isystem $(includedir_server)

$(EXTENSION_SCRIPT): $(sort $(wildcard sql/extension/1.0/*.sql))
	cat $^ > $@

-include $(OBJS:.o=.d)
