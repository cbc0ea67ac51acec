# make             the command and the library, in build/
# make test        the tests; with SANITIZE=1, under AddressSanitizer and UBSan
# make lint        formatting, static analysis and the layer rules
# make bench       speed and memory, as ratios to clp in the same run

PACKAGES := clp libxml-2.0 jansson

ifdef SANITIZE
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else
BUILD ?= build
CFLAGS ?= -O2 -g
endif

OBJCOPY ?= objcopy
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 \
            -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wvla -Wundef $(if $(WERROR),-Werror)
INCLUDES := -D_XOPEN_SOURCE=700 -Iinclude -Isrc -I$(BUILD)/embed \
            $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(PACKAGES)))
COMPILE = $(CC) -std=c11 $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(SANITIZERS) $(CFLAGS) \
          -pthread -fPIC -fvisibility=hidden -MMD -MP
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS) -pthread -Wl,--as-needed
LIBS := $(shell pkg-config --libs $(PACKAGES)) -lm

SOURCES := $(sort $(shell find src -name '*.c'))
TEST_SOURCES := $(sort $(shell find tests -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
CLI_OBJECTS := $(call objects,$(filter src/cli/%,$(SOURCES)))
LIB_OBJECTS := $(call objects,$(filter-out src/cli/%,$(SOURCES)))
SUPPORT_OBJECTS := $(call objects,$(filter tests/support/%,$(TEST_SOURCES)))
TESTS := $(patsubst %.c,$(BUILD)/%,$(filter-out tests/support/%,$(TEST_SOURCES)))
EMBEDDED := $(patsubst %,$(BUILD)/embed/%.inc,$(wildcard data/pgsyn.xsd))

.PHONY: all test lint format bench clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/pgsyn $(BUILD)/libpgsyn.a

$(BUILD)/pgsyn: $(CLI_OBJECTS) $(BUILD)/libpgsyn.a
	$(LINK) -o $@ $^ $(LIBS)

# One object with every internal name made local, so that none can clash with a user's.
$(BUILD)/libpgsyn.a: $(LIB_OBJECTS)
	$(LD) -r -o $(BUILD)/obj/pgsyn.o $^
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/pgsyn.o
	$(AR) rcs $@ $(BUILD)/obj/pgsyn.o

$(BUILD)/obj/src/%.o: src/%.c | $(EMBEDDED)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

# A file's bytes as a C initialiser.
$(BUILD)/embed/%.inc: %
	@mkdir -p $(@D)
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

$(BUILD)/obj/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(COMPILE) -Itests -c -o $@ $<

$(BUILD)/obj/internal.a: $(LIB_OBJECTS) $(SUPPORT_OBJECTS)
	$(RM) $@
	$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS) -lcmocka

test: all $(TESTS)
	@set -e; for test in $(TESTS); do $$test; done

C_FILES = $(shell find src include tests -name '*.[ch]')

format:
	clang-format -i $(C_FILES)

lint: $(EMBEDDED)
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(SOURCES) $(TEST_SOURCES) | xargs -P "$$(nproc)" -I{} \
	    clang-tidy --quiet {} -- -std=c11 $(INCLUDES) -Itests

clean:
	$(RM) -r build

-include $(patsubst %.o,%.d,$(call objects,$(SOURCES) $(TEST_SOURCES)))
