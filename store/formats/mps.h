/* A mixed-integer program as files that other solvers read. */
#ifndef STORE_FORMATS_MPS_H
#define STORE_FORMATS_MPS_H

#include "core/base/text.h"
#include "core/mip/mip.h"

/* The program in free MPS. */
void mps_write(struct buffer *text, const struct mip *mip, const char *title);

/* Its start, for HiGHS's --read_solution_file and for CBC's mipstart. */
void mps_write_highs_start(struct buffer *text, const struct mip *mip);
void mps_write_cbc_start(struct buffer *text, const struct mip *mip);

#endif
