# wpp. `make run` opens the workstation, `make test` runs the tests; docs/development.md has the rest.

VERSION := 1.1.1
BUILD ?= build
JOBS ?= $(shell nproc)
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local

BUILD_PACKAGES := gcc libc6-dev libncurses-dev libsqlite3-dev libglpk-dev libcsv-dev \
	libsuitesparse-dev libmd-dev libzip-dev libexpat1-dev
TEST_PACKAGES := $(BUILD_PACKAGES) libcmocka-dev libvterm-dev ncurses-term zip
LINT_PACKAGES := $(TEST_PACKAGES) clang-format clang-tidy mandoc
REFEREE_PACKAGES := python3-numpy python3-scipy tzdata

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wformat=2 -Wcast-qual -Wwrite-strings -Wundef -Wvla
LANGUAGE := -std=c11 -fopenmp-simd -D_GNU_SOURCE -DNCURSES_WIDECHAR=1 -DWPP_VERSION='"$(VERSION)"' \
	-I. -I$(BUILD)/generated
# Without fused multiply-add, every vector width gives the same schedule.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -ffp-contract=off -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBRARIES := -lncursesw -ltinfo -lsqlite3 -lglpk -lklu -lcsv -lzip -lexpat -lmd -lm
TEST_LIBRARIES := -lcmocka -lvterm

files = $(sort $(shell find $(1) -type f $(2) 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))

MAIN := tui/cli/main.c
SOURCES := $(filter-out $(MAIN),$(call files,core solver store tui,-name '*.c'))
DATA := $(call files,themes store,! -name '*.[ch]' ! -name '*.sh')
COMMANDS := $(sort $(basename $(notdir $(call files,tui/cli/commands,-name '*.c'))))
VIEWS := $(sort $(patsubst %_view.c,%,$(notdir $(call files,tui/views,-name '*_view.c'))))
SUPPORT := $(call files,tests/support,-name '*.c')
TESTS := $(patsubst %.c,$(BUILD)/%,$(call files,tests,-name 'test_*.c'))
SCRIPTS := $(call files,tests,-name 'test_*.sh')
LISTS := $(addprefix $(BUILD)/generated/,commands.list views.list data.list sources.list)
MANUAL := $(wildcard man/*.[1-8])
CODE ?= $(call files,core solver store tui tests,-name '*.[ch]')

.PHONY: all run test check sanitize fuzz check-shared bench lint schema-dump manual format \
	docs check-docs install uninstall deb clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all:
	@.ci/need $(BUILD_PACKAGES)
	@$(MAKE) --no-print-directory -s -j$(JOBS) $(BUILD)/wpp

run: all
	@$(BUILD)/wpp demo

# `make test ONLY="solver tui"` runs the test programs with one of those words in their path, and
# SKIP leaves out those with one of its words.
has_word = $(strip $(foreach word,$(2),$(findstring $(word),$(1:$(BUILD)/%=%))))
is_chosen = $(if $(call has_word,$(1),$(SKIP)),,$(call has_word,$(1),$(or $(ONLY),/)))
CHOSEN_TESTS := $(foreach test,$(TESTS) $(SCRIPTS),$(if $(call is_chosen,$(test)),$(test)))

test:
	@.ci/need $(TEST_PACKAGES)
	@$(MAKE) --no-print-directory -s -j$(JOBS) $(BUILD)/wpp $(CHOSEN_TESTS)
	@WPP=$(abspath $(BUILD)/wpp) JOBS=$(JOBS) tests/run $(CHOSEN_TESTS)

# The inner loop: all but the programs that solve whole weeks, fail every write or wait on a terminal.
SLOW_TESTS := tests/solver/ tests/training/ _screen test_terminal test_path test_interrupted \
	test_database_faults test_jobs test_desk test_thorough test_same_award test_formulation

check:
	@.ci/layers
	@.ci/structure
	@$(MAKE) --no-print-directory test SKIP='$(SLOW_TESTS)'

# The lessons solve whole weeks again and again, which the sanitizers make ten times slower.
sanitize:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/address SKIP=test_lessons \
		CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/thread \
		ONLY='test_efforts test_margins stored_inputs' \
		CFLAGS='-O1 -g -fsanitize=thread'

# `make fuzz` runs each fuzz_*.c for FUZZ_SECONDS under AddressSanitizer and UBSan, starting from the
# project's own samples. `make fuzz ONLY=raw` runs one. An input that fails is left in build/fuzz/.
FUZZ_SECONDS ?= 30
FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*$(ONLY)*.c))
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
FUZZ_SUPPORT := tests/fuzz/swap.c tests/support/scratch.c tests/support/zipped.c

fuzz: all
	@.ci/need $(TEST_PACKAGES) clang libclang-rt-dev
	@$(MAKE) --no-print-directory -s -j$(JOBS) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)' \
		$(FUZZERS:%=$(BUILD)/fuzz/fuzz_%)
	@WPP=$(BUILD)/wpp tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZERS)

# The checks against the referee and the real weeks, which are not part of the project.
SHARED ?= ../shared

check-shared: all
	@.ci/need $(REFEREE_PACKAGES)
	@set -e; for check in tests/shared/*.sh; do \
		echo "$$check"; WPP=$(abspath $(BUILD)/wpp) "$$check" $(abspath $(SHARED)); done

# `make bench PARTS="cycle growth"` measures only those.
bench: all
	@.ci/need $(TEST_PACKAGES) $(REFEREE_PACKAGES) coinor-cbc glpk-utils
	@$(MAKE) --no-print-directory -s -j$(JOBS) $(BUILD)/tests/bench/screen_latency \
		$(BUILD)/tests/bench/task_times
	@tests/bench/bench.py $(abspath $(BUILD)) $(SHARED) $(PARTS)

lint: $(LISTS)
	@.ci/need $(LINT_PACKAGES)
	@clang-format --dry-run --Werror $(CODE)
	@echo $(filter %.c,$(CODE)) | xargs -r -n 1 -P $(JOBS) .ci/tidy $(LANGUAGE)
	@$(foreach page,$(MANUAL),mandoc -T lint $(page) &&) true
	@.ci/layers
	@.ci/structure

# Writes the dump of the present schema, which tests/store/test_schemas.c opens from then on.
schema-dump:
	@.ci/need $(TEST_PACKAGES) sqlite3
	@$(MAKE) --no-print-directory -s -j$(JOBS) $(BUILD)/tests/store/schema_sample
	@tests/store/schema_dump.sh $(BUILD)/tests/store/schema_sample

manual: all
	$(BUILD)/wpp manual > man/wpp-commands.1

# Rewrites the screens and command output in the documentation; check-docs fails if they are stale.
PAGES ?= README.md $(wildcard docs/*.md)

docs check-docs:
	@.ci/need $(TEST_PACKAGES) python3 libfaketime libnss-wrapper
	@$(MAKE) --no-print-directory -s -j$(JOBS) $(BUILD)/wpp $(BUILD)/tests/docs/capture
	@tests/docs/examples.py $(BUILD) $(if $(filter check-docs,$@),--check) $(PAGES)

format:
	@clang-format -i $(CODE)

ROOT = $(DESTDIR)$(PREFIX)
manual_path = $(ROOT)/share/man/man$(subst .,,$(suffix $(1)))/$(notdir $(1))

install: all
	$(BUILD)/wpp completion > $(BUILD)/completion.bash
	install -D -m 755 $(BUILD)/wpp "$(ROOT)/bin/wpp"
	install -D -m 644 $(BUILD)/completion.bash "$(ROOT)/share/bash-completion/completions/wpp"
	install -D -m 644 -t "$(ROOT)/share/wpp/themes" themes/*.theme
	install -D -m 644 -t "$(ROOT)/share/doc/wpp/docs" docs/*.md
	install -D -m 644 -t "$(ROOT)/share/doc/wpp" $(wildcard *.md)
	$(foreach page,$(MANUAL),install -D -m 644 $(page) "$(call manual_path,$(page))" &&) true

uninstall:
	rm -f "$(ROOT)/bin/wpp" "$(ROOT)/share/bash-completion/completions/wpp"
	rm -f $(foreach page,$(MANUAL),"$(call manual_path,$(page))")
	rm -rf "$(ROOT)/share/wpp" "$(ROOT)/share/doc/wpp"

deb:
	@.ci/need $(BUILD_PACKAGES) build-essential debhelper
	@.ci/deb $(abspath $(BUILD)) $(VERSION) $(JOBS)

clean:
	rm -rf $(BUILD)

# Taking the library whole makes two functions of one name an error.
$(BUILD)/wpp: $(call objects,$(MAIN)) $(BUILD)/libwpp.a
	$(LINK) -o $@ -Wl,--whole-archive $^ -Wl,--no-whole-archive $(LIBRARIES)

$(BUILD)/libwpp.a: $(call objects,$(SOURCES)) $(BUILD)/generated/embedded.o \
		$(BUILD)/generated/sources.list
	rm -f $@
	$(AR) qcsT $@ $(filter %.o,$^)

$(BUILD)/tests/bench/task_times: LDFLAGS += -Wl,--wrap=workers_run
$(BUILD)/tests/%: $(BUILD)/objects/tests/%.o $(call objects,$(SUPPORT)) $(BUILD)/libwpp.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBRARIES) $(TEST_LIBRARIES)

$(BUILD)/fuzz_%: $(BUILD)/objects/tests/fuzz/fuzz_%.o $(call objects,$(FUZZ_SUPPORT)) \
		$(BUILD)/libwpp.a
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES) $(TEST_LIBRARIES)

$(BUILD)/objects/solver/%.o: TUNING := -O3 -fno-math-errno -fno-trapping-math
$(BUILD)/objects/%.o: %.c | $(LISTS)
	@mkdir -p $(@D)
	$(COMPILE) $(TUNING) -MMD -MP -c -o $@ $<

$(BUILD)/generated/embedded.c: store/embed.sh $(DATA) $(BUILD)/generated/data.list
	store/embed.sh $(DATA) > $@

$(BUILD)/generated/embedded.o: $(BUILD)/generated/embedded.c
	$(COMPILE) -c -o $@ $<

# A subcommand or a screen is added by adding its file. Each list is rewritten only when it changes.
$(BUILD)/generated/commands.list: ITEMS = $(patsubst %,COMMAND(%),$(COMMANDS))
$(BUILD)/generated/views.list: ITEMS = $(patsubst %,VIEW(%),$(VIEWS))
$(BUILD)/generated/data.list: ITEMS = $(DATA)
$(BUILD)/generated/sources.list: ITEMS = $(SOURCES)
$(LISTS): FORCE
	@mkdir -p $(@D)
	@echo '$(ITEMS)' | cmp -s - $@ || echo '$(ITEMS)' > $@

-include $(call files,$(BUILD)/objects,-name '*.d')
