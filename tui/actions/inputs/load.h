/* A week's inputs, from wherever they are, made into a study. */
#ifndef TUI_ACTIONS_INPUTS_LOAD_H
#define TUI_ACTIONS_INPUTS_LOAD_H

#include "core/run/study.h"
#include "store/formats/folder.h"

/* Each fills a new study without its network: read, built and validated. The caller frees it with
 * study_free whatever the status. STATUS_REFUSED means that there is no such folder; faults of the
 * data are findings, which load_status turns into a status. */
enum status load_folder(struct study *study, const char *path, struct error *error);
enum status load_embedded(struct study *study, const char *path, struct error *error);

/* The same from a package's inputs/, under the edition of the rules that it was made with. */
enum status load_package_inputs(struct study *study, const struct folder *package,
                                struct error *error);

/* The same from a submission, which the study takes over: `*submission` is left as {0}. */
void load_submission(struct study *study, struct submission *submission);

/* Reads the savecases and adds the network and its findings, unless that has been done. */
void load_network(struct study *study);

/* STATUS_REFUSED, with their number and the first of them, if the study has errors. */
enum status load_status(const struct study *study, struct error *error);

#endif
