//! The progress line on standard error.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A shorter run shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Counters that any thread may add to, drawn once one of the `show` methods has been called.
#[derive(Clone)]
pub struct ProgressLine(Arc<Counters>);

#[derive(Default)]
struct Counters {
    is_wanted: bool,
    is_searching: AtomicBool,
    bytes: AtomicU64,
    records: AtomicU64,
    bar: Mutex<Option<ProgressBar>>,
}

impl ProgressLine {
    pub fn new(is_wanted: bool) -> Self {
        Self(Arc::new(Counters { is_wanted, ..Counters::default() }))
    }

    pub fn add_bytes(&self, bytes: u64) {
        self.0.bytes.fetch_add(bytes, Relaxed);
    }

    pub fn add_records(&self, records: u64) {
        self.0.records.fetch_add(records, Relaxed);
    }

    pub fn show_reading(&self, total_bytes: Option<u64>) {
        let template = match total_bytes {
            Some(_) => "{bytes} of {total_bytes}, {msg} records, {bytes_per_sec}, {eta} left",
            None => "{bytes}, {msg} records, {bytes_per_sec}",
        };
        self.show(template, total_bytes, |shared| &shared.bytes);
    }

    pub fn show_listing(&self) {
        self.show("{msg} words, {per_sec:0}, {elapsed}", None, |shared| &shared.records);
    }

    /// Says that all has been read, and that patterns are being sought.
    pub fn show_search(&self) {
        self.0.is_searching.store(true, Relaxed);
        let style = style("{msg} records read; searching for patterns, {elapsed}");
        self.with_bar(|bar| bar.iter().for_each(|bar| bar.set_style(style.clone())));
    }

    /// The patterns may go to the same terminal, so the line makes way for them.
    pub fn end_search(&self) {
        if self.0.is_searching.load(Relaxed) {
            self.hide();
        }
    }

    fn show(&self, template: &str, total: Option<u64>, position: fn(&Counters) -> &AtomicU64) {
        if !self.0.is_wanted {
            return;
        }

        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden())
            .with_style(style(template));
        self.with_bar(|slot| *slot = Some(bar));
        let progress = self.clone();
        // Without a thread to spare, the run goes on without progress.
        _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(DELAY);
            let mut target =
                Some(ProgressDrawTarget::term_like(Box::new(console::Term::buffered_stderr())));
            loop {
                progress.with_bar(|bar| {
                    let Some(bar) = bar else { return };
                    bar.set_position(position(&progress.0).load(Relaxed));
                    target.take().into_iter().for_each(|target| bar.set_draw_target(target));
                    bar.set_message(HumanCount(progress.0.records.load(Relaxed)).to_string());
                });
                std::thread::sleep(TICK);
            }
        });
    }

    /// Takes the line away while `print` runs.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.with_bar(|bar| match bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        });
    }

    /// Takes the line away for good.
    pub fn hide(&self) {
        self.with_bar(|bar| bar.take().inspect(ProgressBar::finish_and_clear));
    }

    fn with_bar<R>(&self, action: impl FnOnce(&mut Option<ProgressBar>) -> R) -> R {
        action(&mut self.0.bar.lock().expect("drawing does not panic"))
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid")
}
