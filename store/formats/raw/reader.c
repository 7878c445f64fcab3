#include "store/formats/raw/reader.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "core/base/utf8.h"

static const double largest_value = 1e9;
static const double lowest_tap = 1e-3;
static const double highest_tap = 1e3;
static const double turn_degrees = 360;

enum {
    HIGHEST_STATUS = 4
};

enum raw_step raw_begin_record(struct raw_reader *reader)
{
    reader->dispensable = false;
    reader->spoilt = false;
    return raw_next_record(&reader->cursor, &reader->record);
}

bool raw_continue_record(struct raw_reader *reader, const char *what)
{
    if (raw_next_line(&reader->cursor, &reader->record)) {
        return true;
    }
    raw_fault(reader, NULL, "the file ends in the middle of %s", what);
    return false;
}

PRINTS(5, 0)
static void report(struct raw_reader *reader, enum severity severity, const char *name,
                   const char *outcome, const char *format, va_list values)
{
    char *cause = text_vformat(format, values);
    findings_add(reader->findings, severity,
                 (struct place){reader->file, reader->record.line, name}, "%s%s", cause, outcome);
    free(cause);
}

void raw_fault(struct raw_reader *reader, const char *name, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    if (!reader->dispensable && reader->faults++ < RAW_MOST_FAULTS) {
        report(reader, SEVERITY_ERROR, name, "", format, values);
    } else if (reader->dispensable && !reader->spoilt) {
        report(reader, SEVERITY_WARNING, name, "; the record is left out", format, values);
    }
    va_end(values);
    reader->spoilt = true;
}

void raw_warn(struct raw_reader *reader, const char *name, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    report(reader, SEVERITY_WARNING, name, "", format, values);
    va_end(values);
}

static struct figure field_text(const struct raw_reader *reader, int field)
{
    struct raw_field found = raw_field(&reader->record, field);
    struct figure text;
    snprintf(text.text, sizeof text.text, "%.*s", found.length, found.text);
    return utf8_excerpt(text.text);
}

double raw_real(struct raw_reader *reader, int field, const char *name, double absent)
{
    double value = raw_number(&reader->record, field, absent);
    if (fabs(value) <= largest_value) {
        return value;
    }
    if (raw_field(&reader->record, field).length == 0) {
        raw_fault(reader, name, "field %d needs a value", field);
    } else {
        raw_fault(reader, name, "field %d, \"%s\", is %s", field, field_text(reader, field).text,
                  isnan(value) ? "not a number" : "too large a number");
    }
    return isnan(absent) ? 1 : absent;
}

int raw_code(struct raw_reader *reader, int field, const char *name, int absent, int low, int high)
{
    double value = raw_number(&reader->record, field, absent);
    if (value >= low && value <= high && value == floor(value)) {
        return (int)value;
    }
    raw_fault(reader, name, "field %d, \"%s\", is not a whole number from %d to %d", field,
              field_text(reader, field).text, low, high);
    return absent;
}

bool raw_in_service(struct raw_reader *reader, int field, const char *name)
{
    int status = raw_code(reader, field, name, 1, -1, HIGHEST_STATUS);
    if (status < 0 || status > 1) {
        raw_warn(reader, name, "a status of %d is taken as %s", status,
                 status > 0 ? "1, in service" : "0, out of service");
    }
    reader->dispensable |= status <= 0;
    return status > 0;
}

int raw_bus(struct raw_reader *reader, int field, const char *name)
{
    double number = fabs(raw_number(&reader->record, field, 0));
    bool whole = number <= largest_value && number == floor(number);
    int bus = whole ? savecase_find_bus(reader->savecase, (int)number) : NONE;
    if (bus == NONE) {
        raw_fault(reader, name, "there is no bus \"%s\" in the bus data",
                  field_text(reader, field).text);
    }
    return bus;
}

void raw_circuit(struct raw_reader *reader, int field, char circuit[CIRCUIT_SIZE])
{
    struct raw_field found = raw_field(&reader->record, field);
    if (!savecase_circuit(found.text, (size_t)found.length, circuit)) {
        raw_fault(reader, "CKT", "\"%s\" is too long for a circuit",
                  field_text(reader, field).text);
    }
}

void raw_name(const struct raw_reader *reader, int field, char name[SAVECASE_NAME_SIZE])
{
    char *text = utf8_trim(field_text(reader, field).text);
    size_t size = strnlen(text, SAVECASE_NAME_SIZE - 1);
    while (!utf8_valid(text, size)) {
        size--;
    }
    memset(name, 0, SAVECASE_NAME_SIZE);
    memcpy(name, text, size);
    free(text);
}

static double rating(const struct raw_reader *reader, int field)
{
    double mw = raw_number(&reader->record, field, 0);
    return mw > 0 ? mw : 0;
}

void raw_ratings(const struct raw_reader *reader, int field, struct raw_winding *winding)
{
    winding->normal_mw = rating(reader, field);
    winding->emergency_mw = rating(reader, field + 1);
}

bool raw_has_room(struct raw_reader *reader, int count, int limit, const char *what)
{
    if (count < limit) {
        return true;
    }
    reader->dispensable = false;
    raw_fault(reader, NULL, "the savecase has more than the limit of %d %s", limit, what);
    reader->faults = RAW_MOST_FAULTS;
    return false;
}

static void check_winding(struct raw_reader *reader, const struct raw_winding *winding)
{
    if (!(winding->ratio >= lowest_tap && winding->ratio <= highest_tap)) {
        raw_fault(reader, NULL, "the tap ratio is not from %g to %g per unit", lowest_tap,
                  highest_tap);
    } else if (!(fabs(winding->reactance) <= largest_value)) {
        raw_fault(reader, NULL, "the reactance is too large on the system's base");
    } else if (fabs(winding->shift_degrees) > turn_degrees) {
        raw_fault(reader, NULL, "a phase shift of %g degrees is more than a turn",
                  winding->shift_degrees);
    }
}

void raw_add_branch(struct raw_reader *reader, struct raw_branch branch)
{
    struct raw_draft *draft = &reader->draft;
    if (!reader->spoilt && branch.winding_count == 2 &&
        branch.windings[0].bus == branch.windings[1].bus) {
        reader->dispensable = true;
        raw_fault(reader, "J", "the branch joins bus %d to itself",
                  reader->savecase->buses[branch.windings[0].bus].number);
    }
    for (int at = 0; at < branch.winding_count && !reader->spoilt; at++) {
        check_winding(reader, &branch.windings[at]);
    }
    if (!reader->spoilt && raw_has_room(reader, draft->branch_count, LIMIT_BRANCHES, "branches")) {
        branch.line = reader->record.line;
        raw_draft_key(&branch);
        *APPEND(struct raw_branch, draft->branches, draft->branch_count) = branch;
    }
}
