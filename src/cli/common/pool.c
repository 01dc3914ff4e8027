#include "cli/common/pool.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

#include "cli/common/memory.h"

/* Room for the deepest nesting that the default limit allows. */
enum { STACK_SIZE = 16 << 20 };

typedef struct Waiting {
    PoolTask *task;
    void *self;
} Waiting;

struct Pool {
    size_t thread_count, job_count;
    PoolJob *job;
    void *self;
    pthread_mutex_t lock;
    pthread_cond_t has_changed;

    pthread_t *helpers;
    size_t helper_count, busy_count, next_job;
    Waiting *queue; /* A ring with one place for each thread. */
    size_t first_waiting, waiting_count;
};

static size_t count_unfinished(const Pool *pool)
{
    return pool->busy_count + pool->waiting_count + pool->job_count - pool->next_job;
}

/* Called with the lock held, which it drops meanwhile. Tasks come first, since they free memory. */
static void work_once(Pool *pool)
{
    pool->busy_count++;
    if (pool->waiting_count > 0) {
        Waiting waiting = pool->queue[pool->first_waiting++ % pool->thread_count];
        pool->waiting_count--;
        pthread_mutex_unlock(&pool->lock);
        waiting.task(waiting.self);
    } else {
        size_t index = pool->next_job++;
        pthread_mutex_unlock(&pool->lock);
        pool->job(pool, pool->self, index);
    }
    pthread_mutex_lock(&pool->lock);
    pool->busy_count--;
}

static void *work(void *argument)
{
    Pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (count_unfinished(pool) > 0) {
        if (count_unfinished(pool) > pool->busy_count)
            work_once(pool);
        else
            pthread_cond_wait(&pool->has_changed, &pool->lock);
    }
    pthread_cond_broadcast(&pool->has_changed);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Linux often queues a new thread behind its creator for ten milliseconds. If both nap for an
 * instant, they wake on different cores. */
static void nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000}, NULL);
}

static void *start_helping(void *pool)
{
    nap();
    return work(pool);
}

/* Called with the lock held. Threads that cannot be made are done without. */
static void add_helpers(Pool *pool)
{
    size_t count_before = pool->helper_count;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    while (pool->helper_count + 1 < pool->thread_count &&
           pool->helper_count + 1 < count_unfinished(pool) &&
           pthread_create(&pool->helpers[pool->helper_count], &attributes, start_helping, pool) ==
               0)
        pool->helper_count++;
    pthread_attr_destroy(&attributes);
    if (pool->helper_count > count_before)
        nap();
}

void pool_run(int threads, size_t count, PoolJob *job, void *self)
{
    Pool pool = {(size_t)threads,         count, job, self, PTHREAD_MUTEX_INITIALIZER,
                 PTHREAD_COND_INITIALIZER};
    pool.helpers = checked(calloc(pool.thread_count, sizeof *pool.helpers));
    pool.queue = checked(calloc(pool.thread_count, sizeof *pool.queue));

    pthread_mutex_lock(&pool.lock);
    add_helpers(&pool);
    pthread_mutex_unlock(&pool.lock);
    work(&pool);

    for (size_t i = 0; i < pool.helper_count; i++)
        pthread_join(pool.helpers[i], NULL);
    free(pool.helpers);
    free(pool.queue);
}

void pool_submit(Pool *pool, PoolTask *task, void *self)
{
    pthread_mutex_lock(&pool->lock);
    bool has_room = pool->thread_count > 1 && pool->waiting_count < pool->thread_count;
    if (has_room) {
        size_t place = (pool->first_waiting + pool->waiting_count++) % pool->thread_count;
        pool->queue[place] = (Waiting){task, self};
        add_helpers(pool);
        pthread_cond_signal(&pool->has_changed);
    }
    pthread_mutex_unlock(&pool->lock);
    if (!has_room)
        task(self);
}

int pool_share(Pool *pool, double part)
{
    pthread_mutex_lock(&pool->lock);
    size_t rivals = count_unfinished(pool);
    pthread_mutex_unlock(&pool->lock);
    size_t even = (pool->thread_count + rivals - 1) / rivals;

    /* Among a few pages or files, one often has most of the work. So each takes twice what its part
     * is worth, rather than leave processors idle when the others end. */
    double worth = 2 * part / (double)pool->job_count;
    double generous = (double)pool->thread_count * (worth < 1 ? worth : 1);
    return generous > (double)even ? (int)generous : (int)even;
}
