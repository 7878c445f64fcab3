#include "tui/actions/inputs/factors.h"

#include "core/base/limits.h"
#include "solver/network/transfer.h"
#include "store/formats/folder.h"
#include "store/formats/raw/raw.h"

enum status factors_find(const struct factor_request *request, double *factor,
                         struct findings *findings, struct error *error)
{
    struct buffer content = {0};
    struct savecase savecase = {0};
    struct transfer transfer = {request->elements, request->element_count, request->source_bus,
                                request->sink_bus};
    struct error cause;
    bool islanded = false;
    enum status status = file_read(request->path, LIMIT_FILE_BYTES, &content, &cause);
    if (status == STATUS_OK && !raw_read(&savecase, request->path, content.bytes, content.size,
                                         request->rules, findings)) {
        status = FAIL(&cause, STATUS_REFUSED, "the savecase cannot be read");
    }
    if (status == STATUS_OK) {
        status = transfer_factor(&savecase, &transfer, factor, &islanded, &cause);
    }
    if (status != STATUS_OK) {
        error_set(error, "%s: %s", request->path, cause.message);
    } else if (islanded) {
        findings_add(findings, SEVERITY_WARNING, (struct place){.file = request->path},
                     "the contingency splits the network into islands, so such a flowgate is not "
                     "enforced and its factor is 0");
    }
    savecase_free(&savecase);
    buffer_free(&content);
    return status;
}
