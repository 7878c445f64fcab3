/* Any bytes as a savecase. One that is accepted gives a finite factor, or a refusal. */
#include <math.h>

#include "solver/network/elements.h"
#include "solver/network/transfer.h"
#include "store/formats/raw/raw.h"
#include "tests/fuzz/fuzz.h"

static struct element element_of(const struct line_name *name, bool contingent)
{
    return (struct element){0, contingent, name->from_bus, name->to_bus, name->circuit};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct savecase savecase;
    struct findings findings = {0};
    bool accepted =
        raw_read(&savecase, "any.raw", (const char *)data, size, size % 8 == 0 ? 1 : 2, &findings);
    assert(accepted == (findings_errors(&findings) == 0));
    if (accepted && savecase.branch_count > 1) {
        struct element_index index;
        element_index_build(&index, &savecase);
        struct line_name *names = element_names(&index);
        struct element elements[] = {element_of(&names[0], false),
                                     element_of(&names[savecase.branch_count - 1], true)};
        if (savecase.sectioned_line_count > 0) {
            const struct sectioned_line *line = savecase.sectioned_lines;
            elements[1] = (struct element){0, true, line->from_bus, line->to_bus, line->circuit};
        }
        struct transfer transfer = {elements, 1 + (int)(size % 2), elements[0].from_bus,
                                    elements[1].from_bus};
        double factor = 0;
        bool islanded = false;
        struct error error;
        transfer_factor(&savecase, &transfer, &factor, &islanded, &error);
        assert(isfinite(factor));
        free(names);
        element_index_free(&index);
    }
    savecase_free(&savecase);
    findings_free(&findings);
    return 0;
}
