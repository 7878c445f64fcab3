#include "solver/network/outage.h"

bool outage_has(const struct outage *outage, int branch)
{
    for (int at = 0; at < outage->count; at++) {
        if (outage->branches[at] == branch) {
            return true;
        }
    }
    return false;
}

static bool take_out(struct outage *outage, int branch)
{
    if (outage_has(outage, branch)) {
        return true;
    }
    if (outage->count == LIMIT_CONTINGENT_ELEMENTS) {
        return false;
    }
    outage->branches[outage->count++] = branch;
    return true;
}

/* Whether a third branch in service meets two sections where they join. */
static bool is_tapped(const struct grid *grid, int one, int other)
{
    const struct branch *before = &grid->savecase->branches[one];
    const struct branch *after = &grid->savecase->branches[other];
    int bus = before->to == after->from || before->to == after->to ? before->to : before->from;
    return grid->islands.link_starts[bus + 1] - grid->islands.link_starts[bus] >
           before->in_service + after->in_service;
}

/* From tap to tap, one open section stops all that passes. */
static bool open_sections(struct outage *outage, const struct grid *grid,
                          const struct located_element *line)
{
    bool fits = true;
    bool closed = true;
    for (int at = 0, first = 0; at < line->part_count; at++) {
        closed = closed && grid->savecase->branches[line->parts[at]].in_service;
        if (at + 1 == line->part_count || is_tapped(grid, line->parts[at], line->parts[at + 1])) {
            fits = fits && (!closed || take_out(outage, line->parts[first]));
            first = at + 1;
            closed = true;
        }
    }
    return fits;
}

bool outage_add(struct outage *outage, const struct grid *grid,
                const struct located_element *element)
{
    if (element->kind != ELEMENT_THREE_WINDINGS) {
        return open_sections(outage, grid, element);
    }
    bool fits = true;
    bool kept_one = false;
    for (int at = 0; at < element->part_count; at++) {
        if (grid->savecase->branches[element->parts[at]].in_service) {
            fits = fits && (!kept_one || take_out(outage, element->parts[at]));
            kept_one = true;
        }
    }
    return fits;
}
