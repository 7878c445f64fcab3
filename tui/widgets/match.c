#include "tui/widgets/match.h"

#include <string.h>
#include <strings.h>

#include "core/base/names.h"
#include "core/results/words.h"

struct match_term {
    bool negated;
    int column;    /* NONE for text in any cell */
    char relation; /* <, = or > */
    const char *text;
    double number;
};

/* The column with that name, else the first whose name holds it. */
static int named_column(const struct listing *listing, const char *name)
{
    int found = NONE;
    for (int column = listing->column_count - 1; column >= 0; column--) {
        if (strcasecmp(listing->columns[column].name, name) == 0) {
            return column;
        }
        found = strcasestr(listing->columns[column].name, name) != NULL ? column : found;
    }
    return found;
}

/* People type a number as the table shows it, with its commas. */
static void drop_separators(char *word)
{
    if (word[strspn(word, "0123456789,.-")] == '\0') {
        for (char *comma = strchr(word, ','); comma != NULL; comma = strchr(comma, ',')) {
            memmove(comma, comma + 1, strlen(comma));
        }
    }
}

static struct match_term parse_term(const struct listing *listing, char *word)
{
    struct match_term term = {.negated = word[0] == '!' && word[1] != '\0', .column = NONE};
    word += term.negated ? 1 : 0;
    char *relation = strpbrk(word, "<=>");
    if (relation != NULL && relation > word) {
        char *name = text_format("%.*s", (int)(relation - word), word);
        term.column = named_column(listing, name);
        free(name);
    }
    if (term.column != NONE) {
        term.relation = *relation;
        word = relation + 1;
    }
    drop_separators(word);
    term.text = word;
    term.number = strtod(word, NULL);
    return term;
}

void match_start(struct match *match, const struct listing *listing, const char *pattern)
{
    *match = (struct match){.listing = listing, .words = text_copy(pattern)};
    char *rest = NULL;
    for (char *word = strtok_r(match->words, " ", &rest); word != NULL;
         word = strtok_r(NULL, " ", &rest)) {
        *APPEND(struct match_term, match->terms, match->term_count) = parse_term(listing, word);
    }
}

static bool compares(const struct listing *listing, const struct match_term *term, int row)
{
    const char *cell = listing_cell(listing, row, term->column);
    int order = strcasecmp(cell, term->text);
    if (listing->columns[term->column].numeric) {
        if (cell[0] == '\0') {
            return false;
        }
        double number = strtod(cell, NULL);
        order = (number > term->number) - (number < term->number);
    }
    return term->relation == '<' ? order < 0 : term->relation == '>' ? order > 0 : order == 0;
}

static bool holds(const struct listing *listing, const struct match_term *term, int row)
{
    if (term->column != NONE) {
        return compares(listing, term, row);
    }
    for (int column = 0; column < listing->column_count; column++) {
        struct figure room;
        const char *cell = listing_cell(listing, row, column);
        const char *shown = words_of_cell(listing->columns[column].name, cell, &room);
        if (strcasestr(cell, term->text) != NULL ||
            (shown != cell && strcasestr(shown, term->text) != NULL)) {
            return true;
        }
    }
    return false;
}

bool match_row(const struct match *match, int row)
{
    for (int at = 0; at < match->term_count; at++) {
        if (holds(match->listing, &match->terms[at], row) == match->terms[at].negated) {
            return false;
        }
    }
    return true;
}

void match_free(struct match *match)
{
    free(match->words);
    free(match->terms);
}
