//! Starts the run that a plan asks for.

use super::enumerate::{self, Listing};
use super::listener::TryListener;
use super::outcome::{RunError, Summary};
use super::patterns;
use super::records::{self, RecordTask};
use super::report::Reporter;
use super::schedule::Scheduler;
use crate::Cancellation;
use crate::filter::data::Output;
use crate::filter::message::Message;
use crate::filter::output::Printer;

pub struct Plan {
    pub work: Work,
    pub printer: Printer,
    pub threads: usize,
    pub strict: bool,
    pub quiet: bool,
    /// About the options themselves.
    pub notes: Vec<Message>,
}

pub enum Work {
    Records(Box<RecordTask>),
    Enumerate(Listing),
}

pub fn run(
    plan: &Plan,
    listener: &mut dyn TryListener,
    cancellation: &Cancellation,
) -> Result<Summary, RunError> {
    let reporter = Reporter::new(listener, plan.strict, plan.quiet, cancellation);
    let deliver = |output: &mut Output| reporter.deliver(output);
    let scheduler = Scheduler::new(plan.threads, &deliver);
    scheduler.print(|sink| plan.notes.iter().for_each(|note| sink.say(note.clone())));
    reporter.guard(|| match &plan.work {
        Work::Records(task) => match &task.patterns {
            Some(patterns) => patterns::run(task, patterns, plan.printer, &scheduler, &reporter),
            None => records::run(task, plan.printer, &scheduler, &reporter),
        },
        Work::Enumerate(listing) => enumerate::run(listing, plan.printer, &scheduler, &reporter),
    });
    reporter.finish()
}
