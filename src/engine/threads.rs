//! Threads with room for deep recursion, and the sharing of work among them.

use std::io;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::{Builder, JoinHandle};

use rayon::prelude::*;

use super::memory;

/// Class trees and the evaluator recurse as deep as their stated limits allow, which is past the default
/// stack. Only the pages that are touched take memory.
pub const STACK_BYTES: usize = 64 << 20;

/// Starts a thread on which any engine operation may run.
pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> io::Result<JoinHandle<()>> {
    // In a box, or a thread's start and end would be compiled anew for every caller.
    let work: Box<dyn FnOnce() + Send> = Box::new(work);
    builder(name).spawn(work)
}

/// Does work on such a thread, and waits for it. A panic is passed on.
pub fn on_deep_stack<T: Send>(name: &str, work: impl FnOnce() -> T + Send) -> io::Result<T> {
    fn wait_for(name: &str, work: &mut (dyn FnMut() + Send)) -> io::Result<()> {
        std::thread::scope(|scope| {
            let ended = builder(name).spawn_scoped(scope, work)?.join();
            ended.map_err(|panic| std::panic::resume_unwind(panic))
        })
    }
    let (mut work, mut result) = (Some(work), None);
    wait_for(name, &mut || result = work.take().map(|work| work()))?;
    Ok(result.expect("the thread has done the work"))
}

fn builder(name: &str) -> Builder {
    Builder::new().name(name.to_owned()).stack_size(STACK_BYTES)
}

/// Starts rayon's workers. Call it before any other thread starts.
///
/// A limit on address space counts their stacks, touched or not, so under one there are only as many as fit
/// in an eighth of it.
pub fn configure_pool() {
    // They do arithmetic, but never run the evaluator.
    const WORKER_STACK_BYTES: usize = STACK_BYTES / 4;
    let mut pool = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK_BYTES);
    if let Some(limit) = memory::address_space() {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let wanted = asked.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
        pool = pool.num_threads(wanted.min(limit / 8 / WORKER_STACK_BYTES).max(1));
        limit_arenas(1 + (limit >> 30));
    }
    // This fails only if a pool exists already, and that one serves as well.
    let _ = pool.build_global();
}

/// Left alone, glibc's allocator sets 64 MiB of address space aside for each thread.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn limit_arenas(count: usize) {
    // SAFETY: the call takes two numbers, and only tunes the allocator.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, count.try_into().unwrap_or(i32::MAX)) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn limit_arenas(_count: usize) {}

/// Makes the items `0..count` on all cores, `per_round` at a time, and hands them to `take` in order.
///
/// This thread takes one round while the next is being made, so two rounds are in memory at once.
pub fn in_rounds<T: Send, E>(
    count: u64,
    per_round: usize,
    make: impl Fn(u64) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let mut made = Vec::new();
    for first in (0..count).step_by(per_round) {
        let (ready, round) = (std::mem::take(&mut made), first..count.min(first + per_round as u64));
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| made = map_all(round, &make));
            ready.into_iter().try_for_each(&mut take)
        })?;
    }
    made.into_iter().try_for_each(take)
}

/// Does tasks of some microseconds or more on all cores, and gives their results in order.
///
/// Rayon is reached through one function that is not generic: its own iterators would be compiled anew for every
/// caller. A single task is done on the spot, which wakes no thread.
pub fn map_all<T: Send, U: Send>(tasks: impl IntoIterator<Item = T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    const UNSHARED: &str = "each slot is used by one task, whose panic is passed on";
    let slots: Vec<_> = tasks.into_iter().map(|task| Mutex::new((Some(task), None))).collect();
    for_each_index(slots.len(), &|at| {
        let mut slot = slots[at].lock().expect(UNSHARED);
        slot.1 = slot.0.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().expect(UNSHARED).1).collect()
}

/// The same for tasks that may fail. After a failure, no more are begun.
pub fn try_map_all<T: Send, U: Send, E: Send>(
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    let has_failed = AtomicBool::new(false);
    let attempt = |task| {
        (!has_failed.load(Relaxed)).then(|| work(task).inspect_err(|_| has_failed.store(true, Relaxed)))
    };
    map_all(tasks, attempt).into_iter().flatten().collect()
}

/// Tasks differ much in length, so a thread takes only a few at a time.
fn for_each_index(count: usize, task: &(dyn Fn(usize) + Sync)) {
    if count == 1 {
        task(0)
    } else {
        (0..count).into_par_iter().with_max_len(8 + count / 4096).for_each(task)
    }
}
