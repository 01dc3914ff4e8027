/* Threads that work through numbered jobs, and through the tasks that those split off. */
#ifndef RS_CLI_COMMON_POOL_H
#define RS_CLI_COMMON_POOL_H

#include <stddef.h>

typedef struct Pool Pool;
typedef void PoolJob(Pool *pool, void *self, size_t index);
typedef void PoolTask(void *self);

/* Runs jobs 0 to count - 1 and all their tasks, on this thread and up to threads - 1 others, which
 * start only once there is work for them. */
void pool_run(int threads, size_t count, PoolJob *job, void *self);

/* Leaves the task to another thread, or runs it now if enough are waiting. That holds a job back
 * when it outruns the others, and so bounds the memory of what waits. */
void pool_submit(Pool *pool, PoolTask *task, void *self);

/* How many threads the calling job or task should use, given what else there is to do. `part`
 * is how much of its job it is thought to be, from 0 to 1. */
int pool_share(Pool *pool, double part);

#endif
