//! Jobs through workers, and their output back into order.
//!
//! A job is a run of items, such as the records of a batch. How long they take is not known ahead,
//! so a worker stops after a slice of time, and the items left over become tasks for all workers.
//!
//! The task whose turn it is writes straight out. The others park their output, and wait only once
//! too much is parked. Nothing else is buffered, so what is finished has been written whenever the
//! input stalls.
//!
//! A free worker always takes the earliest task. So the task whose turn it is either has a worker,
//! or gets the one that has just passed the turn on, and no wait can last for ever.
//!
//! A pool such as rayon's gives neither that order nor a bound on the output that waits.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::time::Duration;

use super::queue::{Place, Queue};
use crate::filter::data::{Output, Sink};

pub(super) const MOST_PARKED: usize = 8 << 20;
/// Long enough to hide the cost of handing a task over, and short enough that hard items spread.
pub(super) const TIME_SLICE: Duration = Duration::from_millis(5);
/// How many jobs of a chain may wait for its worker.
const CHAIN_BACKLOG: usize = 16;

pub(super) trait Job: Send + Sync {
    /// The number of items.
    fn len(&self) -> usize;

    /// Whether the next job must go to the same worker, which makes the two a *chain*.
    fn is_continued(&self) -> bool {
        false
    }
}

pub(super) trait Worker<J> {
    /// Does at least one of `items`, unless there is none, and stops once about a `TIME_SLICE` has
    /// passed. Returns where it has stopped.
    fn work(&mut self, job: &J, items: Range<usize>, sink: &mut Sink) -> usize;
}

enum Task<J> {
    Items(Arc<J>, Range<usize>),
    Chain(Receiver<J>),
}

#[derive(Default)]
struct Order {
    turn: Place,
    /// Finished output by its place, with the place that follows it.
    parked: BTreeMap<Place, (Output, Place)>,
    parked_size: usize,
}

pub struct Scheduler<'d> {
    threads: usize,
    /// Writes output, and empties it.
    deliver: &'d (dyn Fn(&mut Output) + Sync),
    order: Mutex<Order>,
    advanced: Condvar,
}

impl<'d> Scheduler<'d> {
    pub fn new(threads: usize, deliver: &'d (dyn Fn(&mut Output) + Sync)) -> Self {
        Self { threads, deliver, order: Mutex::default(), advanced: Condvar::new() }
    }

    /// Writes what `print` prints, while no jobs are running.
    pub(super) fn print(&self, print: impl FnOnce(&mut Sink)) {
        let mut sink = Sink { output: &mut Output::default(), drain: self.deliver };
        print(&mut sink);
        sink.flush();
    }

    /// Runs `produce` on this thread, and the jobs that it submits on the workers.
    pub(super) fn run<J: Job, W: Worker<J>>(
        &self,
        worker: impl Fn() -> W + Sync,
        produce: impl FnOnce(&mut dyn FnMut(J)),
    ) {
        let queue = Queue::new(self.threads.min(16));
        *self.order() = Order::default();
        std::thread::scope(|scope| {
            let wanted = if self.threads > 1 { self.threads } else { 0 };
            let spawn = |_| {
                std::thread::Builder::new().spawn_scoped(scope, || self.serve(worker(), &queue))
            };
            // The system may grant fewer threads than were asked for, or none.
            if (0..wanted).map(spawn).take_while(Result::is_ok).count() == 0 {
                let mut worker = worker();
                let mut sink = Sink { output: &mut Output::default(), drain: self.deliver };
                return produce(&mut |job| work_through(&mut worker, &job, &mut sink, true));
            }
            let mut number = 0;
            let mut chain = None::<SyncSender<J>>;
            produce(&mut |job| {
                let is_continued = job.is_continued();
                if let Some(sender) = &chain {
                    _ = sender.send(job);
                } else if is_continued {
                    let (sender, receiver) = sync_channel(CHAIN_BACKLOG);
                    _ = chain.insert(sender).send(job);
                    queue.submit(number, Task::Chain(receiver));
                } else {
                    let items = 0..job.len();
                    queue.submit(number, Task::Items(Arc::new(job), items));
                }
                chain.take_if(|_| !is_continued);
                number += u64::from(!is_continued);
            });
            queue.close();
        });
    }

    fn serve<J: Job>(&self, mut worker: impl Worker<J>, queue: &Queue<Task<J>>) {
        let mut output = Output::default();
        while let Some((place, task)) = queue.take() {
            let drain = |output: &mut Output| {
                drop(self.wait_while(|order| order.turn != place));
                (self.deliver)(output);
            };
            let mut sink = Sink { output: &mut output, drain: &drain };
            let mut next = (place.0 + 1, 0);
            let mut rest = Vec::new();
            match task {
                Task::Chain(jobs) => {
                    jobs.into_iter()
                        .for_each(|job| work_through(&mut worker, &job, &mut sink, false));
                }
                Task::Items(job, items) => {
                    let stop = worker.work(&job, items.clone(), &mut sink);
                    if stop < job.len() {
                        next = (place.0, stop);
                    }
                    let share = (items.end - stop).div_ceil(2 * self.threads).max(1);
                    rest.extend((stop..items.end).step_by(share).map(|start| {
                        (
                            (place.0, start),
                            Task::Items(Arc::clone(&job), start..items.end.min(start + share)),
                        )
                    }));
                }
            }
            queue.hand_back(rest);
            self.finish(place, next, &mut output);
        }
    }

    fn finish(&self, place: Place, next: Place, output: &mut Output) {
        let mut order =
            self.wait_while(|order| order.turn != place && order.parked_size > MOST_PARKED);
        if order.turn != place {
            order.parked_size += output.size();
            order.parked.insert(place, (output.clone(), next));
            return output.clear();
        }
        // The turn is what keeps the order. The lock is let go, so that the other threads can park
        // their output while a write waits for the reader.
        drop(order);
        (self.deliver)(output);
        let mut turn = next;
        while let Some((mut parked, next)) = self.pass_turn(turn) {
            (self.deliver)(&mut parked);
            turn = next;
        }
    }

    /// Moves the turn on, and returns the output that is parked there, if any.
    fn pass_turn(&self, turn: Place) -> Option<(Output, Place)> {
        let order = &mut *self.order();
        order.turn = turn;
        self.advanced.notify_all();
        order.parked.remove(&turn).inspect(|(output, _)| order.parked_size -= output.size())
    }

    #[cfg(test)]
    pub(super) fn parked_size(&self) -> usize {
        self.order().parked_size
    }

    fn order(&self) -> MutexGuard<'_, Order> {
        self.order.lock().expect("panics are caught outside this lock")
    }

    fn wait_while(&self, condition: impl FnMut(&mut Order) -> bool) -> MutexGuard<'_, Order> {
        self.advanced
            .wait_while(self.order(), condition)
            .expect("panics are caught outside this lock")
    }
}

/// Does a whole job. If it `has_turn`, its output is written after each slice of time.
fn work_through<J: Job>(worker: &mut impl Worker<J>, job: &J, sink: &mut Sink, has_turn: bool) {
    let mut done = None;
    while done != Some(job.len()) {
        done = Some(worker.work(job, done.unwrap_or(0)..job.len(), sink));
        if has_turn || !sink.output.messages.is_empty() {
            sink.flush();
        }
    }
}
