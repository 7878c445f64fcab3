/* Units as people write them in a heading: kW, cents/MMBtu, MW per hour, $000. */
#ifndef CORE_INPUT_UNIT_OF_MEASURE_H
#define CORE_INPUT_UNIT_OF_MEASURE_H

#include <stdbool.h>

/* What a value in the unit `written` is multiplied by to be in the unit `wanted`. 0 if either is
 * not known, or they measure different things. Brackets, spaces and letter case do not count. */
double measure_factor(const char *written, const char *wanted);

bool measure_known(const char *written);

#endif
