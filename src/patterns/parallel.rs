//! A map on several threads, whose result does not depend on their number.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::effort::Budget;

use crate::sort;

pub(super) fn map<T: Sync, R: Send>(
    threads: usize,
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_items = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let mut results = std::thread::scope(|scope| {
        // The system may grant fewer threads than were asked for.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, take_items).ok();
        let helpers: Vec<_> = (1..threads.min(items.len())).map_while(spawn).collect();
        let mut results = take_items();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    sort::by_key(&mut results, |result| result.0);
    results.into_iter().map(|result| result.1).collect()
}

/// The same for work that is charged to a `budget`. Each item gets at most `steps` of it, so the results do not
/// depend on the threads.
pub(super) fn map_charged<T: Sync, R: Send>(
    threads: usize,
    items: &[T],
    budget: &mut Budget,
    steps: u64,
    work: impl Fn(&T, &mut Budget) -> R + Sync,
) -> Vec<R> {
    let mut share = budget.clone();
    share.keep_only(steps);
    let results = map(threads, items, |item| {
        let mut own = share.clone();
        let result = work(item, &mut own);
        (result, share.left() - own.left())
    });
    _ = budget.spend(results.iter().map(|(_, spent)| spent).sum());
    results.into_iter().map(|(result, _)| result).collect()
}
