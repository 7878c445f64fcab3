#include "tui/actions/inputs/factors.h"

#include <string.h>

#include "core/week/savecase.h"
#include "tui/cli/output/print.h"

enum {
    FACTOR_DECIMALS = 6
};

static const struct option_spec options[] = {
    {"monitor", "FROM,TO,CKT", "a monitored element, measured from FROM to TO", true, true},
    {"contingent", "FROM,TO,CKT", "an element that is out of service", false, true},
    {"source", "BUS", "where the power is injected", true, false},
    {"sink", "BUS", "where it is withdrawn", true, false},
    {"rules", "EDITION", "read the savecase as edition 1 or 2 of the rules does (2)", false, false},
    {0},
};

/* Takes a bus's number and the comma after it, or gives NONE. A minus marks the metered end. */
static int take_bus(const char **text)
{
    char *end = NULL;
    long number = strtol(*text, &end, 10);
    end += strspn(end, " ");
    if (number == 0 || number < -LAST_BUS_NUMBER || number > LAST_BUS_NUMBER ||
        (*end != ',' && *end != '\0')) {
        return NONE;
    }
    *text = *end == ',' ? end + 1 : end;
    return (int)labs(number);
}

static enum status parse_element(const struct given_option *option, struct element *element,
                                 struct error *error)
{
    const char *text = option->value;
    element->contingent = text_equal(option->name, "contingent");
    element->from_bus = take_bus(&text);
    element->to_bus = take_bus(&text);
    element->circuit = *text != '\0' ? text : "1";
    if (element->from_bus == NONE || element->to_bus == NONE || strchr(text, ',') != NULL) {
        return FAIL(error, STATUS_USAGE, "--%s takes FROM,TO,CKT, such as 101,102,1, not \"%s\"",
                    option->name, option->value);
    }
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    struct element *elements = NEW(struct element, arguments->option_count);
    struct factor_request request = {
        .path = arguments->operands[0], .elements = elements, .rules = 2};
    enum status status =
        option_integer(arguments, "source", 1, LAST_BUS_NUMBER, &request.source_bus, error);
    if (status == STATUS_OK) {
        status = option_integer(arguments, "sink", 1, LAST_BUS_NUMBER, &request.sink_bus, error);
    }
    if (status == STATUS_OK) {
        status = option_integer(arguments, "rules", 1, 2, &request.rules, error);
    }
    for (int at = 0; at < arguments->option_count && status == STATUS_OK; at++) {
        const struct given_option *option = &arguments->options[at];
        if (text_equal(option->name, "monitor") || text_equal(option->name, "contingent")) {
            status = parse_element(option, &elements[request.element_count++], error);
        }
    }
    struct findings findings = {0};
    double factor = 0;
    status = status != STATUS_OK ? status : factors_find(&request, &factor, &findings, error);
    print_findings(&findings);
    if (status == STATUS_OK) {
        print_line("%s", text_fixed(factor, FACTOR_DECIMALS).text);
    }
    findings_free(&findings);
    free(elements);
    return status;
}

const struct command command_factors = {
    .name = "factors",
    .group = GROUP_FOLDER,
    .operands = "CASE.raw",
    .summary = "print a response factor from a savecase",
    .details = "Prints the MW on the monitored elements for each MW sent from the source to the\n"
               "sink, with the contingent elements out. The circuit is 1 if it is left out.",
    .options = options,
    .run = run,
};
