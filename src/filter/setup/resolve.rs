//! Options become a checked plan, once.

use super::candidates::Candidates;
use super::ignored::ignored_options;
use super::options::Options;
use super::query::{columns, query};
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::{Message, MessageKind, Sentence, Severity, wording};
use crate::filter::output::{OutputFormat, Printer};
use crate::filter::plan::{Mode, Queries, ReadOptions, RecordKind, Style, TableOptions};
use crate::filter::run::{
    self, Infallibly, Listener, Listing, ListingGoal, Plan, RecordTask, RunError, Summary,
    TryListener, Work,
};
use crate::{Cancellation, Enumeration, EnumerationError, Fraction, PatternSearch};

const MOST_THREADS: usize = 256;

/// A run that is ready to start.
pub struct Filter(Plan);

impl Filter {
    /// Checks the options against each other and against the inputs' names, and reads the candidates.
    ///
    /// # Errors
    ///
    /// If they cannot be run.
    pub fn new(options: Options, inputs: Vec<Input>) -> Result<Self, Message> {
        check_combination(&options)?;
        let (printer, mut notes) = (printer(&options)?, Vec::new());
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads =
            options.threads.filter(|&threads| threads > 0).unwrap_or_else(cores).min(MOST_THREADS);
        let (strict, quiet) = (options.has(Strict), options.has(Quiet));
        let work = match options.enumerate {
            Some(letters) => Work::Enumerate(listing(&options, letters)?),
            None => {
                Work::Records(Box::new(record_task(options, inputs, printer, threads, &mut notes)?))
            }
        };
        Ok(Self(Plan { work, printer, threads, strict, quiet, notes }))
    }

    /// Reads the inputs and gives `listener` the rows and the messages, in order. Once `cancellation`
    /// is cancelled it gives no more, and returns as soon as any read that is under way does.
    ///
    /// # Errors
    ///
    /// If the run did not get to the end of every input. Bad records alone are no error, unless the
    /// run is strict: the summary counts them.
    pub fn try_run(
        &self,
        listener: &mut dyn TryListener,
        cancellation: &Cancellation,
    ) -> Result<Summary, RunError> {
        run::run(&self.0, listener, cancellation)
    }

    /// The same as [`try_run`](Self::try_run), where only the messages tell how the run went.
    pub fn run(&self, listener: &mut dyn Listener, cancellation: &Cancellation) {
        _ = self.try_run(&mut Infallibly(listener), cancellation);
    }
}

impl From<Sentence> for Message {
    fn from(text: Sentence) -> Self {
        Self::new(Severity::Usage, text)
    }
}

fn check_combination(options: &Options) -> Result<(), Sentence> {
    let given = || OptionName::ALL.iter().copied().filter(|&option| options.has(option));
    for this in given() {
        if let Some(&that) =
            this.info().excludes.iter().find(|&&that| that != this && options.has(that))
        {
            return Err(wording![this, " cannot be used with ", that]);
        }
    }
    for this in given() {
        let needs = this.info().needs;
        if !needs.is_empty() && options.first_of(needs).is_none() {
            return Err(wording![this, " needs ", Sentence::any_of(needs.iter().copied())]);
        }
    }
    Ok(())
}

fn printer(options: &Options) -> Result<Printer, Sentence> {
    let (format, Options { is_terminal, color, width, .. }) = (options.format(), options);
    let (is_terminal, color) = (*is_terminal, *color);
    if options.has(Explain) && format != OutputFormat::Tsv {
        return Err(wording![Explain, " draws text, and works only with ", Format.set_to("tsv")]);
    } else if format == OutputFormat::Svg && !options.has(Patterns) {
        return Err(wording![
            Format.set_to("svg"),
            " draws patterns, and works only with ",
            Patterns
        ]);
    }
    let terminator = if options.has(ZeroTerminated) { 0 } else { b'\n' };
    let width = width.filter(|&width| width > 0).unwrap_or(80);
    Ok(Printer {
        format,
        style: Style { header: options.has(Header), terminator, is_terminal, color, width },
    })
}

fn listing(options: &Options, letters: usize) -> Result<Listing, Sentence> {
    let (min_length, max_length) =
        (options.min_length.unwrap_or(1), options.max_length.unwrap_or(Enumeration::MAX_LENGTH));
    let blame = |option: OptionName, value: &dyn ToString| {
        let setting = option.set_to(value.to_string());
        move |error: EnumerationError| wording![setting, ": ", error.to_string()]
    };
    let words = Enumeration::new(letters).map_err(blame(Enumerate, &letters))?;
    let words = words.min_length(min_length).map_err(blame(MinLength, &min_length))?;
    let words = words.max_length(max_length).map_err(blame(MaxLength, &max_length))?;
    let prefix = options.prefix.as_deref().unwrap_or_default();
    let words = words.prefix(prefix.as_bytes()).map_err(blame(Prefix, &prefix))?;
    let goal = match options.first_of(&[Hunt, Tally]) {
        Some(Hunt) => {
            ListingGoal::Hunt { seed: options.seed.unwrap_or(0), effort: options.effort() }
        }
        Some(_) => ListingGoal::Tally,
        None => ListingGoal::List,
    };
    let mode = if goal == ListingGoal::Tally { Mode::Tally } else { Mode::Enumerate };
    let columns = columns(options, mode, RecordKind::Words)?;
    Ok(Listing { words, is_bounded: options.max_length.is_some(), goal, columns })
}

fn record_task(
    mut options: Options,
    mut inputs: Vec<Input>,
    printer: Printer,
    threads: usize,
    notes: &mut Vec<Message>,
) -> Result<RecordTask, Message> {
    if let Some(format) = options.input {
        inputs.iter_mut().for_each(|input| input.set_format(format));
    }
    let mut read_options = read_options(&options, printer);
    let kinds: Vec<_> = inputs.iter().map(|input| input.record_kind(&read_options)).collect();
    check_inputs(&options, &inputs, &kinds)?;
    let candidates = Candidates::read(&mut options, &inputs, &mut read_options, notes)?;
    let queries = Queries::new(|kind| query(&options, kind, candidates.as_ref()));
    for &kind in &kinds {
        queries.about(kind)?;
    }
    let ignored = ignored_options(&options, &inputs, &kinds).into_iter();
    notes.extend(ignored.map(|text| Message::note(wording![MessageKind::IgnoredOption, text])));
    let search = |count| {
        let search = PatternSearch::new(count).effort(options.effort()).threads(threads);
        search.min_fraction(options.min_fraction.unwrap_or(Fraction::ONE)).max_gap(options.max_gap)
    };
    Ok(RecordTask {
        inputs,
        options: read_options,
        queries,
        patterns: options.patterns.map(search),
    })
}

fn check_inputs(options: &Options, inputs: &[Input], kinds: &[RecordKind]) -> Result<(), Sentence> {
    let has_fields = inputs.iter().any(|input| input.format().is_none_or(InputFormat::has_fields));
    let xes_files = inputs.iter().filter(|input| input.format() == Some(InputFormat::Xes)).count();
    let prints_records = options.has(Select)
        && options.first_of(&[Columns, Explain, PerLetter, KeepFields]).is_none();
    let lacks_fields = |input: &Input| {
        input.format().is_some_and(|format| !format.has_fields() && format != InputFormat::Xes)
    };
    let [csv, tsv, jsonl, xes] =
        ["csv", "tsv", "jsonl", "xes"].map(|format| OptionName::Input.set_to(format));
    Err(
        if !has_fields && options.table() != TableOptions::default()
            || options.has(KeepFields) && inputs.iter().any(lacks_fields)
        {
            wording![
                "fields, headers and delimiters belong to tables: add ",
                tsv,
                ", ",
                csv,
                " or ",
                jsonl
            ]
        } else if options.events().are_given() && !kinds.contains(&RecordKind::Cases) {
            wording![
                "events, cases and times belong to event logs: add ",
                csv,
                ", ",
                tsv,
                ", ",
                jsonl,
                " or ",
                xes
            ]
        } else if prints_records && (1..inputs.len()).contains(&xes_files) {
            wording![Select, " cannot print XES and another format as one file"]
        } else {
            return Ok(());
        },
    )
}

fn read_options(options: &Options, printer: Printer) -> ReadOptions {
    ReadOptions {
        is_format_given: options.input.is_some(),
        are_letters_given: options.letters.is_some() || options.separator.is_some(),
        are_candidates: false,
        is_candidate_mark_kept: None,
        encoding: options.encoding,
        terminator: printer.style.terminator,
        binary: options.has(Binary),
        keep_empty: options.first_of(&[KeepEmpty, Binary]).is_some(),
        max_record: options.max_record.unwrap_or(ReadOptions::default().max_record),
        has_heading: printer.format.has_heading(printer.style.header),
        kept: options.keep_fields.clone(),
        table: options.table(),
        events: options.events(),
    }
}
