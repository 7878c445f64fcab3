/* The machine's clock and cores. */
#ifndef CORE_BASE_MACHINE_H
#define CORE_BASE_MACHINE_H

/* On a clock that never goes back. Only differences mean anything. */
double machine_seconds(void);

/* The threads to use: those asked for, or for 0 one for each core that the process may run on. */
int machine_threads(int asked);

#endif
