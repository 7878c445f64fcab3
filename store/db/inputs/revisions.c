#include "store/db/inputs/revisions.h"

#include "store/db/connection/statement.h"
#include "store/db/inputs/oversells.h"
#include "store/db/inputs/sheets.h"

/* week.csv as it is stored. A stored week that names no edition of the rules is on edition 1, so
 * any other is named, and always in one way, so that the same inputs have the same digest. */
static void copy_settings(struct submission *stored, const struct submission *submission)
{
    const char *rules = submission_setting(submission, "rules");
    *stored = (struct submission){0};
    sheet_copy(&stored->sheets[TABLE_WEEK], &submission->sheets[TABLE_WEEK]);
    submission_set(stored, "rules", NULL);
    if (!text_equal(rules, "1")) {
        submission_set(stored, "rules", rules);
    }
}

static struct digest submission_digest(const struct submission *submission)
{
    struct submission settings;
    copy_settings(&settings, submission);
    struct digester digester;
    digester_start(&digester);
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (submission->sheets[table].present) {
            const struct submission *owner = table == TABLE_WEEK ? &settings : submission;
            digester_text(&digester, sheets_digest(&owner->sheets[table]).text);
        }
    }
    submission_free(&settings);
    for (int at = 0; at < submission->case_file_count; at++) {
        const struct case_file *file = &submission->case_files[at];
        digester_text(&digester, file->name);
        digester_text(&digester, digest_of(file->bytes, file->size).text);
    }
    return digester_end(&digester);
}

static int64_t store_savecase(struct database *database, const struct case_file *file)
{
    struct digest digest = digest_of(file->bytes, file->size);
    int64_t id = database_integer(database, "SELECT id FROM savecases WHERE digest = ?",
                                  VALUES(SQL_TEXT(digest.text)));
    if (id != 0) {
        return id;
    }
    return database_run(database, "INSERT INTO savecases (digest, bytes) VALUES (?, ?)",
                        VALUES(SQL_TEXT(digest.text), SQL_BLOB(file->bytes, file->size)));
}

int revisions_store(struct database *database, int64_t week_id, const struct study *study,
                    struct stamp stamp)
{
    const struct submission *submission = &study->submission;
    struct value week = SQL_INTEGER(week_id);
    struct value revision = SQL_INTEGER(
        database_integer(database, "SELECT revision + 1 FROM weeks WHERE id = ?", VALUES(week)));
    database_run(database, "INSERT INTO revisions VALUES (?, ?, ?, ?3, ?, ?, 0, ?, ?, ?)",
                 VALUES(week, revision, SQL_TEXT(submission_digest(submission).text),
                        SQL_TEXT(date_text(study->week.calendar.saturday).text),
                        SQL_INTEGER(study->week.resource_count - study->week.owned_count),
                        SQL_STAMP(stamp)));
    struct submission settings;
    copy_settings(&settings, submission);
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (submission->sheets[table].present) {
            const struct submission *owner = table == TABLE_WEEK ? &settings : submission;
            int64_t sheet_id = sheets_store(database, &owner->sheets[table]);
            database_run(database, "INSERT INTO revision_sheets VALUES (?, ?, ?)",
                         VALUES(week, revision, SQL_INTEGER(sheet_id)));
        }
    }
    submission_free(&settings);
    for (int at = 0; at < submission->case_file_count; at++) {
        const struct case_file *file = &submission->case_files[at];
        int64_t savecase_id = store_savecase(database, file);
        database_run(database, "INSERT INTO revision_savecases VALUES (?, ?, ?, ?, ?)",
                     VALUES(week, revision, SQL_INTEGER(at), SQL_TEXT(file->name),
                            SQL_INTEGER(savecase_id)));
    }
    oversells_store(database, week_id, (int)revision.integer, study);
    database_run(database, "UPDATE weeks SET revision = ?, exported_at = NULL WHERE id = ?",
                 VALUES(revision, week));
    return (int)revision.integer;
}

void revisions_keep_runs(struct database *database, int64_t week_id)
{
    database_run(
        database,
        "UPDATE revisions SET run_digest = earlier.run_digest FROM weeks, revisions earlier"
        " WHERE weeks.id = ? AND (revisions.week_id, revisions.revision)"
        "  = (weeks.id, weeks.revision)"
        " AND (earlier.week_id, earlier.revision) = (weeks.id, weeks.revision - 1)",
        VALUES(SQL_INTEGER(week_id)));
    database_run(database,
                 "UPDATE weeks SET validated_revision = revision"
                 " WHERE id = ? AND validated_revision = revision - 1",
                 VALUES(SQL_INTEGER(week_id)));
}

bool revisions_match(struct database *database, int64_t week_id,
                     const struct submission *submission)
{
    return database_integer(
               database,
               "SELECT digest = ? FROM weeks JOIN revisions r"
               " ON week_id = id AND r.revision = weeks.revision WHERE id = ?",
               VALUES(SQL_TEXT(submission_digest(submission).text), SQL_INTEGER(week_id))) != 0;
}

static void load_sheet(struct database *database, int64_t id, const char *name,
                       struct submission *submission)
{
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (text_equal(week_tables[table].name, name)) {
            sheets_load(database, id, &submission->sheets[table]);
            return;
        }
    }
    database_damaged(database, "or a newer wpp stored the table %s", name);
}

static void load_savecases(struct database *database, const struct value *key,
                           struct submission *submission)
{
    struct statement *row =
        statement_start(database,
                        "SELECT name, digest, bytes FROM revision_savecases JOIN savecases"
                        " ON id = savecase_id WHERE week_id = ? AND revision = ? ORDER BY position",
                        key);
    while (statement_next(row)) {
        size_t size = 0;
        const char *bytes = statement_blob(row, 2, &size);
        if (!text_equal(digest_of(bytes, size).text, statement_text(row, 1))) {
            database_damaged(database, "%s is not as it was stored", statement_text(row, 0));
        }
        submission_add_case(submission, statement_text(row, 0), bytes, size);
    }
    statement_end(row);
}

bool revisions_load(struct database *database, int64_t week_id, int revision,
                    struct submission *submission)
{
    const struct value *key = VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision));
    submission_start(submission);
    bool found = false;
    struct statement *row =
        statement_start(database,
                        "SELECT id, table_name FROM revision_sheets JOIN sheets ON id = sheet_id"
                        " WHERE week_id = ? AND revision = ?",
                        key);
    while (statement_next(row)) {
        load_sheet(database, statement_id(row, 0), statement_text(row, 1), submission);
        found = true;
    }
    statement_end(row);
    submission_assume_first_edition(submission);
    load_savecases(database, key, submission);
    return found;
}

void revisions_store_warnings(struct database *database, int64_t week_id, int revision,
                              const struct findings *findings, int count)
{
    database_run(database, "UPDATE revisions SET imported = 1 WHERE week_id = ? AND revision = ?",
                 VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision)));
    for (int at = 0; at < count; at++) {
        const struct finding *finding = &findings->items[at];
        database_run(database, "INSERT INTO reading_warnings VALUES (?, ?, ?, ?, ?, ?, ?)",
                     VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision), SQL_INTEGER(at),
                            SQL_TEXT(finding->file), SQL_INTEGER(finding->line),
                            SQL_TEXT(finding->column), SQL_TEXT(finding->cause)));
    }
}

void revisions_load_warnings(struct database *database, int64_t week_id, int revision,
                             struct findings *findings)
{
    struct statement *row = statement_start(
        database,
        "SELECT file, line, column_name, cause FROM reading_warnings WHERE week_id = ?1"
        " AND revision = (SELECT max(revision) FROM revisions"
        "  WHERE week_id = ?1 AND revision <= ?2 AND imported) ORDER BY position",
        VALUES(SQL_INTEGER(week_id), SQL_INTEGER(revision)));
    while (statement_next(row)) {
        struct place place = {statement_text(row, 0), statement_integer(row, 1),
                              statement_text(row, 2)};
        findings_add(findings, SEVERITY_WARNING, place, "%s", statement_text(row, 3));
    }
    statement_end(row);
}

void revisions_list(struct database *database, int64_t week_id, struct listing *listing)
{
    database_list(database, "#revision,time,login,cause",
                  "SELECT revision, central(made_at), made_by, cause FROM revisions"
                  " WHERE week_id = ? ORDER BY revision",
                  VALUES(SQL_INTEGER(week_id)), listing);
}
