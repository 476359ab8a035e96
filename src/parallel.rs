//! Sharing a batch of work among the cores.

use std::num::NonZero;
use std::thread;

/// Less than this is not worth a thread.
const LEAST_PART: usize = 256;

/// Runs `work` on parts of `items` at once, and joins the results in order.
pub(crate) fn in_parts<T: Sync, R: Send>(items: &[T], work: impl Fn(&[T]) -> Vec<R> + Sync) -> Vec<R> {
    if items.len() <= LEAST_PART {
        return work(items);
    }
    let size = items.len().div_ceil(thread::available_parallelism().map_or(1, NonZero::get)).max(LEAST_PART);
    thread::scope(|scope| {
        let work = &work;
        let start = |part| (part, thread::Builder::new().spawn_scoped(scope, move || work(part)));
        let workers: Vec<_> = items.chunks(size).map(start).collect();
        let finish = |(part, worker): (_, std::io::Result<thread::ScopedJoinHandle<'_, _>>)| match worker {
            // A panic can only be the caller's own, such as an assertion in a property.
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Where no thread can be had, this one does the work.
            Err(_) => work(part),
        };
        workers.into_iter().flat_map(finish).collect()
    })
}
