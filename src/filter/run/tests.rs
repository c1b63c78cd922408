//! The scheduler, with workers that wait for each other where a real one would just be slow.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::schedule::{Job, MOST_PARKED, Scheduler, Worker};
use crate::filter::data::{Output, Sink};

#[derive(Clone, Copy)]
struct Numbered {
    number: usize,
    len: usize,
    is_continued: bool,
}

impl Job for Numbered {
    fn len(&self) -> usize {
        self.len
    }

    fn is_continued(&self) -> bool {
        self.is_continued
    }
}

impl<F: Fn(&Numbered, Range<usize>, &mut Sink) -> usize> Worker<Numbered> for &F {
    fn work(&mut self, job: &Numbered, items: Range<usize>, sink: &mut Sink) -> usize {
        self(job, items, sink)
    }
}

/// Runs jobs of these lengths on four threads, and gives their output.
fn output_of(
    jobs: impl Iterator<Item = (usize, bool)>,
    work: impl Fn(&Scheduler, &Numbered, Range<usize>, &mut Sink) -> usize + Sync,
) -> Vec<u8> {
    let written = Mutex::new(Vec::new());
    let deliver = |output: &mut Output| written.lock().unwrap().append(&mut output.rows);
    let scheduler = Scheduler::new(4, &deliver);
    let work =
        |job: &Numbered, items: Range<usize>, sink: &mut Sink| work(&scheduler, job, items, sink);
    let jobs = jobs.enumerate().map(|(number, (len, is_continued))| Numbered {
        number,
        len,
        is_continued,
    });
    scheduler.run(|| &work, |submit| jobs.for_each(submit));
    written.into_inner().unwrap()
}

/// Gives up only after a time that means a hang.
fn wait_until(condition: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !condition() && start.elapsed() < Duration::from_secs(60) {
        std::thread::yield_now();
    }
    condition()
}

#[test]
fn rows_behind_a_slow_job_are_parked_up_to_the_limit() {
    const ROWS: usize = 100_000;
    let peak = Mutex::new(0);
    let output = output_of((0..200).map(|_| (1, false)), |scheduler, job, items, sink| {
        if job.number == 0 && wait_until(|| scheduler.parked_size() > MOST_PARKED) {
            // Time for the other workers to park more, if they wrongly could.
            std::thread::sleep(Duration::from_millis(100));
            *peak.lock().unwrap() = scheduler.parked_size();
        }
        sink.put(&vec![job.number as u8; ROWS]);
        items.end
    });
    assert!((MOST_PARKED..MOST_PARKED + 2 * ROWS).contains(&peak.into_inner().unwrap()));
    assert!(output.len() == 200 * ROWS && output.is_sorted());
}

#[test]
fn hard_items_after_easy_ones_reach_every_worker() {
    const EASY: usize = 300_000;
    let workers = Mutex::new(HashSet::new());
    let output = output_of([(EASY + 40, false)].into_iter(), |_, _, items, sink| {
        let hard = items.start.max(EASY);
        if items.start > 0 {
            workers.lock().unwrap().insert(std::thread::current().id());
            wait_until(|| workers.lock().unwrap().len() == 4);
        }
        sink.put(&[(hard - EASY) as u8]);
        hard + 1
    });
    assert_eq!(workers.into_inner().unwrap().len(), 4);
    assert!(output.into_iter().eq(0..40));
}

#[test]
fn a_chain_stays_with_one_worker_while_the_next_goes_to_another() {
    let workers = Mutex::new([None; 8]);
    let output = output_of((0..8).map(|number| (1, number % 4 < 3)), |_, job, items, sink| {
        workers.lock().unwrap()[job.number] = Some(std::thread::current().id());
        wait_until(|| workers.lock().unwrap()[4].is_some());
        sink.put(&[job.number as u8]);
        items.end
    });
    let workers = workers.into_inner().unwrap();
    assert!(workers[..4] == [workers[0]; 4] && workers[4..] == [workers[4]; 4]);
    assert!(workers[0] != workers[4] && !workers.contains(&Some(std::thread::current().id())));
    assert!(output.into_iter().eq(0..8));
}
