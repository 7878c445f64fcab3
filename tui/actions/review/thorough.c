/* A request and an answer are words, each ended by a NUL. */
#include "tui/actions/review/thorough.h"

#include <string.h>

#include "solver/solver.h"

#define WHAT_IF "what-if"
#define REMEDIES "remedies"

struct word_reader {
    const struct buffer *words;
    size_t at;
};

static void put_word(struct buffer *words, const char *word)
{
    word = word != NULL ? word : "";
    buffer_add(words, word, strlen(word) + 1);
}

/* In hexadecimal, which loses nothing. */
static void put_number(struct buffer *words, double number)
{
    buffer_print(words, "%a", number);
    buffer_add(words, "", 1);
}

static bool more_words(const struct word_reader *reader)
{
    return reader->at < reader->words->size;
}

/* "" past the end. */
static const char *next_word(struct word_reader *reader)
{
    if (!more_words(reader)) {
        return "";
    }
    const char *word = reader->words->bytes + reader->at;
    reader->at += strlen(word) + 1;
    return word;
}

static double next_number(struct word_reader *reader)
{
    return strtod(next_word(reader), NULL);
}

static int next_integer(struct word_reader *reader)
{
    return (int)next_number(reader);
}

static void put_listing(struct buffer *words, const struct listing *listing)
{
    for (int at = 0; at < listing->column_count; at++) {
        buffer_print(words, "%s%s%s", at > 0 ? "," : "", listing->columns[at].numeric ? "#" : "",
                     listing->columns[at].name);
    }
    buffer_add(words, "", 1);
    put_number(words, listing->cell_count);
    for (int at = 0; at < listing->cell_count; at++) {
        put_word(words,
                 listing_cell(listing, at / listing->column_count, at % listing->column_count));
    }
}

static void next_listing(struct word_reader *reader, struct listing *listing)
{
    listing_start(listing, next_word(reader));
    for (int left = next_integer(reader); left > 0; left--) {
        listing_text(listing, next_word(reader));
    }
}

static void put_difference(struct buffer *words, const struct difference *difference)
{
    const double numbers[] = {
        difference->production_cost, difference->objective, difference->bought_mwh,
        difference->cleared,         difference->made,      difference->failed};
    for (int at = 0; at < COUNT_OF(numbers); at++) {
        put_number(words, numbers[at]);
    }
}

static void next_difference(struct word_reader *reader, struct difference *difference)
{
    difference->production_cost = next_number(reader);
    difference->objective = next_number(reader);
    difference->bought_mwh = next_number(reader);
    difference->cleared = next_integer(reader);
    difference->made = next_integer(reader);
    difference->failed = next_integer(reader);
}

static void read_what_if(struct asked_what_if *asked, const struct buffer *request)
{
    struct word_reader reader = {request, sizeof WHAT_IF};
    asked->settings.effort = EFFORT_THOROUGH;
    asked->settings.gap_percent = next_number(&reader);
    asked->settings.time_limit_seconds = next_number(&reader);
    asked->settings.threads = next_integer(&reader);
    while (more_words(&reader)) {
        struct change *change = APPEND(struct change, asked->changes, asked->change_count);
        change->kind = (enum change_kind)((unsigned)next_integer(&reader) % CHANGE_KIND_COUNT);
        change->subject = next_word(&reader);
        change->value = next_word(&reader);
        change->table = next_word(&reader);
        change->column = next_word(&reader);
        change->from_hour = next_integer(&reader);
        change->to_hour = next_integer(&reader);
    }
}

enum status thorough_what_if(struct opened_week *week, const struct change *changes,
                             int change_count, const struct solve_settings *settings,
                             const struct kept_watch *watch, struct exploration *exploration,
                             struct error *error)
{
    *exploration = (struct exploration){0};
    struct buffer request = {0};
    struct buffer answer = {0};
    put_word(&request, WHAT_IF);
    put_number(&request, settings->gap_percent);
    put_number(&request, settings->time_limit_seconds);
    put_number(&request, settings->threads);
    for (const struct change *change = changes; change < changes + change_count; change++) {
        put_number(&request, change->kind);
        put_word(&request, change->subject);
        put_word(&request, change->value);
        put_word(&request, change->table);
        put_word(&request, change->column);
        put_number(&request, change->from_hour);
        put_number(&request, change->to_hour);
    }
    kept_work_remember(week, &request);
    enum status status = kept_work_ask(week, &request, watch, &answer, error);
    if (status == STATUS_OK) {
        struct word_reader reader = {&answer, 0};
        next_difference(&reader, &exploration->difference);
        exploration->summary = text_copy(next_word(&reader));
        next_listing(&reader, &exploration->changes);
        next_listing(&reader, &exploration->reasons);
    }
    buffer_free(&request);
    buffer_free(&answer);
    return status;
}

static enum status answer_what_if(struct opened_week *week, const struct buffer *request,
                                  const struct kept_watch *watch, struct buffer *answer,
                                  struct error *error)
{
    struct asked_what_if asked = {
        .settings = {.progress = watch->progress, .context = watch->context}};
    read_what_if(&asked, request);
    struct exploration exploration;
    enum status status = explore_announced(
        week, asked.changes, asked.change_count,
        (struct cycle_driver){.settings = asked.settings, .announce = watch->announce},
        &exploration, error);
    if (status == STATUS_OK) {
        put_difference(answer, &exploration.difference);
        put_word(answer, exploration.summary);
        put_listing(answer, &exploration.changes);
        put_listing(answer, &exploration.reasons);
    }
    exploration_free(&exploration);
    asked_what_if_free(&asked);
    return status;
}

enum status thorough_last_what_if(const struct opened_week *week, struct asked_what_if *asked,
                                  struct error *error)
{
    *asked = (struct asked_what_if){0};
    if (!kept_work_recall(week, &asked->request)) {
        return FAIL(error, STATUS_REFUSED, "you have asked for no thorough what-if of %s",
                    week->state.name);
    }
    read_what_if(asked, &asked->request);
    return STATUS_OK;
}

void asked_what_if_free(struct asked_what_if *asked)
{
    buffer_free(&asked->request);
    free(asked->changes);
}

static void read_remedies(struct remedies *remedies, const struct buffer *answer)
{
    struct word_reader reader = {answer, 0};
    remedies->considered = next_integer(&reader);
    remedies->allowed = next_integer(&reader);
    remedies->promising = next_integer(&reader);
    remedies->redispatched = next_integer(&reader);
    remedies->cancelled = next_integer(&reader) != 0;
    while (more_words(&reader)) {
        struct remedy *remedy = APPEND(struct remedy, remedies->items, remedies->count);
        remedy->adjustment.kind = (enum adjustment_kind)next_integer(&reader);
        remedy->adjustment.resource = next_integer(&reader);
        remedy->adjustment.first_hour = next_integer(&reader);
        remedy->adjustment.last_hour = next_integer(&reader);
        remedy->clears = next_integer(&reader) != 0;
        remedy->left_mw = next_number(&reader);
        next_difference(&reader, &remedy->difference);
    }
}

static void put_remedies(struct buffer *answer, const struct remedies *remedies)
{
    put_number(answer, remedies->considered);
    put_number(answer, remedies->allowed);
    put_number(answer, remedies->promising);
    put_number(answer, remedies->redispatched);
    put_number(answer, remedies->cancelled ? 1 : 0);
    for (int at = 0; at < remedies->count; at++) {
        const struct remedy *remedy = &remedies->items[at];
        put_number(answer, remedy->adjustment.kind);
        put_number(answer, remedy->adjustment.resource);
        put_number(answer, remedy->adjustment.first_hour);
        put_number(answer, remedy->adjustment.last_hour);
        put_number(answer, remedy->clears ? 1 : 0);
        put_number(answer, remedy->left_mw);
        put_difference(answer, &remedy->difference);
    }
}

enum status thorough_remedies(struct opened_week *week,
                              const struct flexibility_shortfall *shortfall,
                              const struct kept_watch *watch, struct remedies *remedies,
                              struct error *error)
{
    *remedies = (struct remedies){.shortfall = *shortfall};
    struct buffer request = {0};
    struct buffer answer = {0};
    put_word(&request, REMEDIES);
    put_number(&request, shortfall->participant);
    put_number(&request, shortfall->first_hour);
    enum status status = kept_work_ask(week, &request, watch, &answer, error);
    if (status == STATUS_OK) {
        read_remedies(remedies, &answer);
    }
    buffer_free(&request);
    buffer_free(&answer);
    return status;
}

static enum status answer_remedies(struct opened_week *week, const struct buffer *request,
                                   const struct kept_watch *watch, struct buffer *answer,
                                   struct error *error)
{
    struct word_reader reader = {request, sizeof REMEDIES};
    int participant = next_integer(&reader);
    int first_hour = next_integer(&reader);
    struct remedy_search search = {.dispatch = solver_dispatch,
                                   .progress = watch->progress,
                                   .context = watch->context,
                                   .effort = EFFORT_THOROUGH};
    int count = 0;
    struct flexibility_shortfall *shortfalls = shortfalls_find(week->cycle, &count);
    enum status status = FAIL(error, STATUS_REFUSED, "Run 1 has no such shortfall");
    for (int at = 0; at < count; at++) {
        if (shortfalls[at].participant == participant && shortfalls[at].first_hour == first_hour) {
            struct remedies remedies;
            status = remedies_find(&remedies, week->cycle, &shortfalls[at], &search, error);
            put_remedies(answer, &remedies);
            remedies_free(&remedies);
        }
    }
    free(shortfalls);
    return status;
}

static enum status answer_request(struct opened_week *week, const struct buffer *request,
                                  const struct kept_watch *watch, struct buffer *answer,
                                  struct error *error)
{
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status != STATUS_OK) {
        return status;
    }
    return text_equal(request->bytes, WHAT_IF)
               ? answer_what_if(week, request, watch, answer, error)
               : answer_remedies(week, request, watch, answer, error);
}

enum status thorough_perform(struct opened_week *week, struct error *error)
{
    return kept_work_perform(week, answer_request, error);
}
