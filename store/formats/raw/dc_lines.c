#include "store/formats/raw/dc_lines.h"

#include <math.h>

#include "core/base/limits.h"
#include "core/base/names.h"

enum {
    FIELD_MODE = 2,
    FIELD_DEMAND = 4,
    FIELD_VOLTAGE = 5,
    FIELD_CONVERTER_TYPE = 2,
    FIELD_CONVERTER_SETTING = 4,
    CURRENT_CONTROL = 2,   /* MDC of a two-terminal line */
    CONVERTER_SETS_MW = 2, /* TYPE of a VSC converter */
};

static const double kw_per_mw = 1000;

static void add_line(struct raw_reader *reader, struct dc_line line)
{
    struct savecase *savecase = reader->savecase;
    if (!reader->spoilt && line.mw != 0 && !savecase->buses[line.from].isolated &&
        !savecase->buses[line.to].isolated &&
        raw_has_room(reader, savecase->dc_line_count, LIMIT_DC_LINES, "DC lines")) {
        *APPEND(struct dc_line, savecase->dc_lines, savecase->dc_line_count) = line;
    }
}

void raw_read_two_terminal(struct raw_reader *reader)
{
    struct dc_line line = {0};
    raw_name(reader, 1, line.name);
    int mode = raw_code(reader, FIELD_MODE, "MDC", 0, 0, CURRENT_CONTROL);
    if (mode != 0) {
        /* The sign tells only at which end the power is measured. */
        line.mw = fabs(raw_real(reader, FIELD_DEMAND, "SETVL", NAN));
    }
    if (mode == CURRENT_CONTROL) {
        line.mw *= fabs(raw_real(reader, FIELD_VOLTAGE, "VSCHD", NAN)) / kw_per_mw;
    }
    if (raw_continue_record(reader, "a DC line") && mode != 0) {
        line.from = raw_bus(reader, 1, "IPR");
    }
    if (raw_continue_record(reader, "a DC line") && mode != 0) {
        line.to = raw_bus(reader, 1, "IPI");
    }
    add_line(reader, line);
}

void raw_read_vsc(struct raw_reader *reader)
{
    struct dc_line line = {0};
    raw_name(reader, 1, line.name);
    bool in_service = raw_code(reader, FIELD_MODE, "MDC", 1, 0, 1) == 1;
    int buses[2] = {0};
    int setting_count = 0;
    double forward_mw = 0;
    for (int end = 0; end < 2 && raw_continue_record(reader, "a DC line"); end++) {
        int type = in_service
                       ? raw_code(reader, FIELD_CONVERTER_TYPE, "TYPE", 1, 0, CONVERTER_SETS_MW)
                       : 0;
        in_service = type != 0;
        buses[end] = in_service ? raw_bus(reader, 1, "IBUS") : NONE;
        if (type == CONVERTER_SETS_MW) {
            double fed_mw = raw_real(reader, FIELD_CONVERTER_SETTING, "DCSET", NAN);
            forward_mw = end == 0 ? -fed_mw : fed_mw;
            setting_count++;
        }
    }
    if (in_service && setting_count != 1) {
        raw_fault(reader, "TYPE", "just one converter of DC line %s must set the MW", line.name);
    }
    line.from = buses[forward_mw < 0];
    line.to = buses[forward_mw >= 0];
    line.mw = in_service ? fabs(forward_mw) : 0;
    add_line(reader, line);
}
