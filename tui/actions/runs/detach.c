#include "tui/actions/runs/detach.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/text.h"

static void plan_files(posix_spawn_file_actions_t *files, int kept)
{
    posix_spawn_file_actions_init(files);
    posix_spawn_file_actions_adddup2(files, kept, DETACH_KEPT_DESCRIPTOR);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        posix_spawn_file_actions_addopen(files, stream, "/dev/null", O_RDWR, 0);
    }
    posix_spawn_file_actions_addclosefrom_np(files, DETACH_KEPT_DESCRIPTOR + 1);
}

static void plan_process(posix_spawnattr_t *process)
{
    sigset_t signals;
    posix_spawnattr_init(process);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(process, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(process, &signals);
    posix_spawnattr_setflags(process,
                             POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
}

/* Through a child that ends at once, so that the program is no child of ours. Gives 0 or errno. */
static int spawn_orphan(const char *program, char *const *words, int kept)
{
    posix_spawn_file_actions_t files;
    posix_spawnattr_t process;
    plan_files(&files, kept);
    plan_process(&process);
    pid_t child = fork();
    if (child == 0) {
        _exit(posix_spawn(NULL, program, &files, &process, words, environ));
    }
    int cause = child < 0 ? errno : 0;
    int outcome = 0;
    while (child > 0 && waitpid(child, &outcome, 0) < 0 && errno == EINTR) {
    }
    posix_spawnattr_destroy(&process);
    posix_spawn_file_actions_destroy(&files);
    return cause != 0 ? cause : WEXITSTATUS(outcome);
}

enum status detach_program(const char *program, const char *const *words, int kept,
                           struct error *error)
{
    int count = 0;
    while (words[count] != NULL) {
        count++;
    }
    char **copies = NEW(char *, count + 1);
    for (int at = 0; at < count; at++) {
        copies[at] = text_copy(words[at]);
    }
    int cause = spawn_orphan(program, copies, kept);
    for (int at = 0; at < count; at++) {
        free(copies[at]);
    }
    free(copies);
    if (cause != 0) {
        return FAIL(error, STATUS_FAILED, "cannot start %s: %s", program, strerror(cause));
    }
    return STATUS_OK;
}
