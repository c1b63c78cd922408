//! Jobs through workers, and their output back into order.
//!
//! Jobs are numbered as they are submitted. The one whose turn it is writes straight out; the others
//! park their output, and wait only once too much is parked. Nothing else is buffered, so what is
//! finished has been written whenever the input stalls.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::sync_channel;
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use crate::report::{Message, Output, Reporter};

/// The most output that a job gathers before it waits for its turn, and that all jobs may park.
pub const JOB_OUTPUT: usize = 1 << 19;
const PARKED_OUTPUT: usize = 8 << 20;
/// Jobs are sized to take about this long: enough to hide the cost of handing one over, and little
/// enough that slow records spread over the threads.
const JOB_TIME: Duration = Duration::from_millis(2);
const JOB_SIZES: std::ops::RangeInclusive<usize> = 1..=1 << 18;

/// Turns jobs into output.
pub trait Worker<'p> {
    type Job: Send;
    /// Does the job, and returns its size in the unit of [`Jobs::size`].
    fn work(&mut self, job: Self::Job) -> usize;
    fn sink(&mut self) -> &mut Sink<'p>;
}

/// Where a producer hands in its jobs.
pub struct Jobs<'a, J> {
    submit: &'a mut dyn FnMut(J),
    size: &'a AtomicUsize,
}

impl<'a, J> Jobs<'a, J> {
    pub fn new(submit: &'a mut dyn FnMut(J), size: &'a AtomicUsize) -> Self {
        Self { submit, size }
    }

    pub fn submit(&mut self, job: J) {
        (self.submit)(job);
    }

    /// How large the next job should be.
    pub fn size(&self) -> usize {
        self.size.load(Relaxed)
    }
}

pub struct Pipeline<'r> {
    threads: usize,
    reporter: &'r Reporter,
    order: Mutex<Order>,
    advanced: Condvar,
    job_size: AtomicUsize,
}

#[derive(Default)]
struct Order {
    turn: u64,
    parked: BTreeMap<u64, Output>,
    parked_bytes: usize,
}

impl<'r> Pipeline<'r> {
    pub fn new(threads: usize, reporter: &'r Reporter) -> Self {
        Self {
            threads,
            reporter,
            order: Mutex::default(),
            advanced: Condvar::new(),
            job_size: AtomicUsize::new(*JOB_SIZES.start()),
        }
    }

    /// A sink that writes at once when flushed, as long as no jobs are running.
    pub fn sink(&self) -> Sink<'_> {
        Sink { pipeline: self, number: 0, output: Output::default() }
    }

    /// Runs `produce` on this thread, and its jobs on the workers.
    pub fn run<'p, W: Worker<'p>>(
        &self,
        worker: impl Fn() -> W + Sync,
        produce: impl FnOnce(&mut Jobs<W::Job>),
    ) {
        let mut numbers = self.order().turn..;
        let mut next_number = || numbers.next().unwrap_or(u64::MAX);
        let (sender, receiver) = sync_channel(self.threads.min(16));
        let receiver = Mutex::new(receiver);
        let serve = || {
            let mut worker = worker();
            let receive = || receiver.lock().ok()?.recv().ok();
            std::iter::from_fn(receive)
                .for_each(|(number, job)| self.work(&mut worker, number, job));
        };
        std::thread::scope(|scope| {
            let wanted = if self.threads > 1 { self.threads } else { 0 };
            // The system may grant fewer threads than were asked for, or none.
            let spawned = (0..wanted)
                .map_while(|_| std::thread::Builder::new().spawn_scoped(scope, serve).ok());
            if spawned.count() > 0 {
                let mut submit = move |job| _ = sender.send((next_number(), job));
                produce(&mut Jobs::new(&mut submit, &self.job_size));
            } else {
                let mut worker = worker();
                produce(&mut Jobs::new(
                    &mut |job| self.work(&mut worker, next_number(), job),
                    &self.job_size,
                ));
            }
        });
    }

    fn work<'p, W: Worker<'p>>(&self, worker: &mut W, number: u64, job: W::Job) {
        worker.sink().number = number;
        let start = Instant::now();
        let size = worker.work(job);
        let ideal =
            (size as u128 * JOB_TIME.as_nanos() / start.elapsed().as_nanos().max(1)) as usize;
        // A small job says little: it may be a leftover, and all overhead.
        let current = self.job_size.load(Relaxed);
        if size >= current / 2 || start.elapsed() > 2 * JOB_TIME {
            self.job_size.store(
                ideal.clamp(current / 8, 2 * current).clamp(*JOB_SIZES.start(), *JOB_SIZES.end()),
                Relaxed,
            );
        }
        self.finish(number, &mut worker.sink().output);
    }

    fn finish(&self, number: u64, output: &mut Output) {
        let mut order =
            self.wait_while(|order| order.turn != number && order.parked_bytes > PARKED_OUTPUT);
        if order.turn != number {
            order.parked_bytes += output.weight();
            order.parked.insert(number, output.take());
            return;
        }
        // The turn is what keeps the order. The lock is let go, so that the other threads can park
        // their output while a write waits for the reader.
        drop(order);
        self.reporter.deliver(output);
        while let Some(mut parked) = self.pass_turn() {
            self.reporter.deliver(&mut parked);
        }
    }

    /// Moves on to the next job, and returns its output if it is finished.
    fn pass_turn(&self) -> Option<Output> {
        let Order { turn, parked, parked_bytes } = &mut *self.order();
        *turn += 1;
        self.advanced.notify_all();
        parked.remove(turn).inspect(|output| *parked_bytes -= output.weight())
    }

    fn order(&self) -> MutexGuard<'_, Order> {
        self.order.lock().expect("no worker panics")
    }

    fn wait_while(&self, condition: impl FnMut(&mut Order) -> bool) -> MutexGuard<'_, Order> {
        self.advanced.wait_while(self.order(), condition).expect("no worker panics")
    }
}

/// Collects the output of the job at hand.
pub struct Sink<'p> {
    pipeline: &'p Pipeline<'p>,
    number: u64,
    pub output: Output,
}

impl Sink<'_> {
    #[inline(always)]
    pub fn put_byte(&mut self, byte: u8) {
        self.output.rows.push(byte);
    }

    /// Appends any number of bytes; a giant row is never held whole.
    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) {
        if self.output.rows.len() + bytes.len() <= JOB_OUTPUT {
            self.output.rows.extend_from_slice(bytes);
        } else {
            self.put_in_parts(bytes);
        }
    }

    #[cold]
    fn put_in_parts(&mut self, bytes: &[u8]) {
        for part in bytes.chunks(JOB_OUTPUT) {
            self.flush();
            self.output.rows.extend_from_slice(part);
        }
    }

    pub fn say(&mut self, message: Message) {
        self.output.say(message);
        if self.output.weight() > 2 * JOB_OUTPUT {
            self.flush();
        }
    }

    /// Counts the records so far as done, without waiting for this job's turn.
    pub fn report_progress(&mut self) {
        self.pipeline
            .reporter
            .progress()
            .add_records(std::mem::take(&mut self.output.tally.records));
    }

    /// Waits for this job's turn, and writes what it has so far.
    pub fn flush(&mut self) {
        drop(self.pipeline.wait_while(|order| order.turn < self.number));
        self.pipeline.reporter.deliver(&mut self.output);
    }
}

impl std::io::Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.put(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
