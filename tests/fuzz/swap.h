/* Sound folders in which one file at a time is swapped for a fuzzer's input. */
#ifndef TESTS_FUZZ_SWAP_H
#define TESTS_FUZZ_SWAP_H

#include <stddef.h>
#include <stdint.h>

/* The input's first line is FOLDER/FILE, where FOLDER is one of those that tests/fuzz/seed made in
 * $FUZZ_FOLDERS. The rest stands in for that file, in a copy of the folder, while `read` has it.
 * A package's sums are kept right, so that they hide nothing. */
void swap_and_read(const uint8_t *data, size_t size, void (*read)(const char *folder));

#endif
