/* Which of the RAW layouts a file has. Its records decide, since an old header names no version
 * and an edited one may name the wrong one. */
#ifndef STORE_FORMATS_RAW_LAYOUT_H
#define STORE_FORMATS_RAW_LAYOUT_H

#include "store/formats/raw/record.h"

/* Each is named for the first version that has it. */
enum raw_layout {
    RAW_23 = 23, /* loads are in the bus records */
    RAW_24 = 24, /* loads have a section */
    RAW_28 = 28, /* transformers have a section */
    RAW_31 = 31, /* fixed shunts have a section */
    RAW_34 = 34, /* branches have a name and twelve ratings; switching devices follow them */
    RAW_35 = 35, /* generators have a regulated node */
    RAW_36 = 36, /* voltage droop controls come before the generators, and rating sets after them */
};

/* The cursor stands after the titles, and is moved past any system-wide data to the first bus.
 * `stated` is the header's version, or 0; it counts only where the records leave a doubt. */
enum raw_layout raw_layout_detect(struct raw_cursor *cursor, int stated);

/* Whether switching devices come before the transformers. They came with version 34, but programs
 * other than PSS/E leave their section out, or write it after branches of the older layout. */
bool raw_layout_has_switches(struct raw_cursor after_branches, enum raw_layout layout);

#endif
