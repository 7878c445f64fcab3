/* Exact decimal numbers, for money and for the quantities and rates that make it. They have twelve
 * places and reach 10^26. A product or a quotient is cut after the twelfth place, so that rounding
 * it afterwards gives what rounding the true value would. Zero is {0}. */
#ifndef CORE_SETTLEMENT_DECIMAL_H
#define CORE_SETTLEMENT_DECIMAL_H

#include "core/base/text.h"

enum {
    DECIMAL_PLACES = 12,
    CENT_PLACES = 2,
};

#ifndef __SIZEOF_INT128__
#error "wpp needs a 64-bit system: its exact money is kept in 128-bit integers"
#endif

__extension__ typedef __int128 decimal_units;

struct decimal {
    decimal_units units;
};

/* The number as it was written, if it had no more than 15 digits: 0.1 gives exactly 0.1. */
struct decimal decimal_of(double value);
double decimal_value(struct decimal number);

struct decimal decimal_plus(struct decimal left, struct decimal right);
struct decimal decimal_minus(struct decimal left, struct decimal right);
struct decimal decimal_negated(struct decimal number);
struct decimal decimal_times(struct decimal left, struct decimal right);
struct decimal decimal_percent(struct decimal percent, struct decimal whole);

/* Zero if the divisor is zero. */
struct decimal decimal_over(struct decimal dividend, struct decimal divisor);
void decimal_add(struct decimal *sum, struct decimal addend);

bool decimal_less(struct decimal left, struct decimal right);
int decimal_sign(struct decimal number);
struct decimal decimal_min(struct decimal left, struct decimal right);
struct decimal decimal_max(struct decimal left, struct decimal right);
struct decimal decimal_positive_part(struct decimal number);

/* Negative, whichever way it was written. */
struct decimal decimal_as_credit(struct decimal number);

/* A half goes away from zero. */
struct decimal decimal_rounded(struct decimal number, int places);
struct figure decimal_text(struct decimal number, int places);

/* With every place that it needs, and at least `places`. */
struct figure decimal_full_text(struct decimal number, int places);

/* Shares out a total, rounded to `places`, in proportion to weights that are not negative and not
 * all zero. The shares add up to it: what is left over goes to the largest remainders. */
void decimal_share(struct decimal total, const struct decimal *weights, int count, int places,
                   struct decimal *shares);

#endif
