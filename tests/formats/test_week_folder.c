#include "store/formats/week_folder.h"
#include "tests/support/assert_finding.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tui/actions/inputs/load.h"

#define WEEK "store/training/clean"

/* Loads a copy of a sound week after a shell command has been run in it. */
static void load_changed(struct study *study, const char *command)
{
    const char *folder = scratch_path(scratch_folder(), "week");
    assert_int_equal(
        scratch_shell("cp -r " WEEK " %s && cd %s && %s", folder, folder, command).status, 0);
    struct error error;
    assert_int_equal(load_folder(study, folder, &error), STATUS_OK);
    load_network(study);
}

static void check_change(const char *command, int errors, const char *told)
{
    struct study study;
    load_changed(&study, command);
    int found = findings_errors(&study.findings);
    assert_finding(&study.findings, told);
    assert_int_equal(found, errors);
    study_free(&study);
}

TEST(file_names_take_any_case_and_stray_spaces)
{
    check_change("mv load.csv ' LOAD .Csv' && mv pocket_load.csv 'Pocket Load.csv' && "
                 "mv summer.raw SUMMER.RAW && touch '~$load.csv' .load.csv notes.txt",
                 0, "");
}

TEST(no_file_drops_out_in_silence)
{
    check_change("echo a,b > tie.csv", 0,
                 "warning: tie.csv: unknown file is not read; did you mean ties?");
    check_change("mv ties.csv caps.txt", 1,
                 "error: caps.txt: its headings are those of the table ties");
    check_change("mv ties.csv ties.csv.bak", 1, "error: ties.csv.bak: its headings are those of");
    check_change("cp ties.csv ties.csv.bak", 0, "ties.csv.bak: it is not read; ties.csv is");
    check_change("cp ties.csv 'ties (1).csv'", 0, "it has the same rows as ties.csv");
    check_change("head -n 5 offers.csv > offers_v2.csv", 1,
                 "error: offers_v2.csv: it is a second copy of the table in offers.csv");
    check_change("mkdir new && mv ties.csv new", 0,
                 "warning: new: ties.csv is not read, since it is in a subfolder");
    check_change("mkdir -p late/EMO && head -n 3 offers.csv > late/EMO/bids.csv", 0,
                 "warning: late: bids.csv is not read, since it is in a subfolder");
    check_change("mkdir out && cp offers.csv out && touch out/package.csv", 0, "");
    check_change(
        "sed -i s/EAST/EAST./ ties.csv", 0,
        "ties.csv does not list EAST, so EASTERN_BLOCK is not checked against its Tie Cap");
    check_change("mv ties.csv caps.dat", 1, "caps.dat: its headings are those of the table ties");
    check_change("mv ties.csv ties.zip", 1, "error: ties.zip: an archive inside the folder");
    check_change("cp summer.raw winter.raw", 0, "winter.raw: this savecase is not read");
    check_change("cp ties.csv TIES.csv", 1, "ties.csv holds the same table as TIES.csv");
}

TEST(a_download_stands_in_for_the_reservations)
{
    check_change("mv reservations.csv TransStatus.txt", 0, "");
    check_change("cp reservations.csv transstatus.csv", 1, "transstatus.csv holds the same table");
#define DOWNLOAD "(echo TEMPLATE=transstatus; sed 1s/^/COLUMN_HEADERS=/ reservations.csv) > "
    check_change(DOWNLOAD "transstatus.txt && rm reservations.csv", 0, "");
    check_change(DOWNLOAD "oasis.txt && rm reservations.csv", 1,
                 "oasis.txt: its headings are those of the table reservations");
    check_change(DOWNLOAD "oasis.txt", 0, "it has the same rows as reservations.csv");
}

TEST(what_is_no_ordinary_file_is_refused_once)
{
    check_change("rm load.csv && mkfifo load.csv", 1,
                 "error: load.csv: this is a pipe or a device");
    check_change("ln -sf /dev/zero summer.raw", 1, "summer.raw: this is a pipe or a device");
    check_change("rm resources.csv && mkdir resources.csv", 1, "resources.csv: this is a folder");
    check_change("truncate -s 65M load.csv", 1,
                 "load.csv: the file is larger than the limit of 64 MiB");
}

TEST(a_savecase_is_inside_the_folder)
{
    check_change(
        "mkdir afc && mv summer.raw afc && printf '%s\\n' file 'afc\\summer.raw' > cases.csv", 0,
        "");
    check_change("cp summer.raw .. && printf 'file\\n../summer.raw' > cases.csv", 1,
                 "error: cases.csv:2: file: ../summer.raw: the name leads out of the folder");
    check_change("printf 'file\\n%s/summer.raw' \"$PWD\" > cases.csv", 1,
                 "leads out of the folder");
    check_change("printf 'file\\nsumer.raw\\nsumer.raw' > cases.csv", 1,
                 "did you mean summer.raw?");
    check_change("(echo file; seq 400) > cases.csv", 338, "past the limit of 336 files");
}

TEST(errors_of_tables_and_savecases_come_at_once)
{
    check_change(
        "echo 'X,MONITORED,101,999,1' >> flowgates.csv && echo agc,much >> penalties.csv && "
        "sed -i 5d load.csv",
        3, "the savecase has no bus 999");
}

TEST(a_written_week_reads_back_the_same)
{
    struct bundle bundles[2] = {{0}};
    const char *path = WEEK;
    for (int round = 0; round < 2; round++) {
        struct study study;
        struct error error;
        assert_int_equal(load_folder(&study, path, &error), STATUS_OK);
        assert_finding(&study.findings, "");
        week_folder_write(&bundles[round], "", &study.submission);
        path = scratch_path(scratch_folder(), "week");
        assert_int_equal(publish_folder(path, &bundles[round], &error), STATUS_OK);
        study_free(&study);
    }
    assert_int_equal(bundles[0].count, bundles[1].count);
    for (int at = 0; at < bundles[0].count; at++) {
        assert_string_equal(bundles[0].files[at].content.bytes, bundles[1].files[at].content.bytes);
    }
    assert_string_equal(scratch_read(path, "summer.raw"), scratch_read(WEEK, "summer.raw"));
    bundle_free(&bundles[0]);
    bundle_free(&bundles[1]);
}

TEST(a_missing_folder_is_refused)
{
    struct study study;
    struct error error;
    assert_int_equal(load_folder(&study, WEEK "/load.csv", &error), STATUS_REFUSED);
    assert_contains(error.message, "as a zipped folder: it is not a zip archive");
    study_free(&study);
    assert_int_equal(load_embedded(&study, "store/training/cle", &error), STATUS_REFUSED);
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(file_names_take_any_case_and_stray_spaces),
        cmocka_unit_test(no_file_drops_out_in_silence),
        cmocka_unit_test(a_download_stands_in_for_the_reservations),
        cmocka_unit_test(what_is_no_ordinary_file_is_refused_once),
        cmocka_unit_test(a_savecase_is_inside_the_folder),
        cmocka_unit_test(errors_of_tables_and_savecases_come_at_once),
        cmocka_unit_test(a_written_week_reads_back_the_same),
        cmocka_unit_test(a_missing_folder_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
