/* The largest input that is accepted. Anything past these is refused before it is worked on. */
#ifndef CORE_BASE_LIMITS_H
#define CORE_BASE_LIMITS_H

enum {
    MEBIBYTE = 1024 * 1024,
    LIMIT_FILE_BYTES = 64 * MEBIBYTE,
    /* A table in clean form has every column, and may hold what several files brought. */
    LIMIT_PACKAGE_INPUT_BYTES = 1024 * MEBIBYTE,
    LIMIT_FOLDER_FILES = 10000, /* also the entries of an archive */
    LIMIT_ARCHIVE_BYTES = 256 * MEBIBYTE,
    LIMIT_UNPACKED_BYTES = 1280 * MEBIBYTE, /* all of an archive's entries */
    LIMIT_WORKBOOKS = 50,                   /* in a folder */
    LIMIT_WORKSHEETS = 256,                 /* in a workbook */
    LIMIT_WORKSHEET_BYTES = 128 * MEBIBYTE, /* its XML */
    LIMIT_WORKBOOK_BYTES = 384 * MEBIBYTE,  /* a folder's workbooks together, as XML and as CSV */
    LIMIT_FIELD_BYTES = 32 * 1024,
    LIMIT_NAME_BYTES = 1024,
    LIMIT_ROWS = 2000000,
    LIMIT_COLUMNS = 20000,  /* more than a spreadsheet has */
    LIMIT_CELLS = 10000000, /* rows times columns, in an input table */
    LIMIT_PARTICIPANTS = 500,
    LIMIT_RESOURCES = 20000, /* with the offers */
    LIMIT_FLOWGATES = 20000,
    LIMIT_BUSES = 200000,
    LIMIT_BRANCHES = 400000,
    LIMIT_NODES =
        2000000, /* of substations; as many switches, terminals, or loads and generators */
    LIMIT_DC_LINES = 1000,
    LIMIT_CONTINGENT_ELEMENTS = 32,            /* branches out, for one flowgate */
    LIMIT_SAVECASE_BYTES = 1024 * 1024 * 1024, /* a week's together */
    LIMIT_FACTORS = 200000000,                 /* points times flowgates times savecases */
};

#endif
