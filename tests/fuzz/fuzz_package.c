/* A package with one file swapped, through its verification. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/swap.h"
#include "tui/actions/decision/verify.h"

static void verify(const char *folder)
{
    struct package_verification verification;
    struct error error;
    enum status status = verify_package(&verification, folder, &error);
    assert(status != STATUS_OK || verification.partial || verification.summary != NULL);
    verification_free(&verification);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    swap_and_read(data, size, verify);
    return 0;
}
