//! Options become a checked plan, once.

use super::candidates::Candidates;
use super::info::OF_LOGS;
use super::options::Options;
use super::query::{columns, mode, query};
use super::unheeded;
use crate::filter::input::{Input, InputFormat};
use crate::filter::message::OptionName::{self, *};
use crate::filter::message::{Message, UsageError};
use crate::filter::output::{OutputFormat, Printer};
use crate::filter::plan::{Mode, Queries, ReadOptions, RecordKind, Style, Subject, TableOptions};
use crate::filter::run::{
    self, Listing, ListingGoal, PatternTask, Plan, RecordTask, RunError, Summary, TryListener, Work,
};
use crate::{Cancellation, Enumeration, Fraction, PatternSearch};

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
        let printer = printer(&options)?;
        let mut notes = Vec::new();
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads =
            options.threads.filter(|&threads| threads > 0).unwrap_or_else(cores).min(MOST_THREADS);
        let strict = options.has(Strict);
        let quiet = options.has(Quiet);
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
}

fn check_combination(options: &Options) -> Result<(), UsageError> {
    if options.has(MaxGap)
        && let Some(option) = search_without_gap(options)
    {
        return Err(UsageError::GapInSearch(option));
    }
    let given = || OptionName::ALL.iter().copied().filter(|&option| options.has(option));
    for option in given() {
        let info = option.info();
        let mut excluded =
            info.excludes.iter().copied().chain(info.is_of_records.then_some(Enumerate));
        if let Some(other) = excluded.find(|&other| other != option && options.has(other)) {
            return Err(UsageError::Conflict { option, other });
        }
    }
    for option in given() {
        let any_of = option.info().needs;
        if !any_of.is_empty() && !options.has_any(any_of) {
            return Err(UsageError::Needs { option, any_of });
        }
    }
    Ok(())
}

/// The option that asks for a search which has no form with a gap.
fn search_without_gap(options: &Options) -> Option<OptionName> {
    let partial =
        (mode(options) == Mode::Partial && options.max_gap != Some(0)).then_some(MinFraction);
    options.first_of(&[Reduce, Enumerate]).or(partial)
}

fn printer(options: &Options) -> Result<Printer, UsageError> {
    let format = options.format();
    if options.has(Explain) && format != OutputFormat::Tsv {
        return Err(UsageError::ExplainWithoutTsv);
    } else if format == OutputFormat::Svg && !options.has(Patterns) {
        return Err(UsageError::SvgWithoutPatterns);
    }
    let style = Style {
        header: options.has(Header),
        terminator: if options.has(ZeroTerminated) { 0 } else { b'\n' },
        is_terminal: options.is_terminal,
        color: options.color,
        width: options.width.filter(|&width| width > 0).unwrap_or(80),
    };
    Ok(Printer { format, style })
}

fn listing(options: &Options, letters: usize) -> Result<Listing, UsageError> {
    let words = enumeration(options, letters)?;
    let goal = if options.has(Hunt) {
        ListingGoal::Hunt { seed: options.seed.unwrap_or(0), effort: options.effort() }
    } else if options.has(Tally) {
        ListingGoal::Tally
    } else {
        ListingGoal::List
    };
    let mode = if goal == ListingGoal::Tally { Mode::Tally } else { Mode::Enumerate };
    let columns = columns(options, mode, RecordKind::Words)?;
    Ok(Listing { words, is_bounded: options.max_length.is_some(), goal, columns })
}

fn enumeration(options: &Options, letters: usize) -> Result<Enumeration, UsageError> {
    let min_length = options.min_length.unwrap_or(1);
    let max_length = options.max_length.unwrap_or(Enumeration::MAX_LENGTH);
    let prefix = options.prefix.as_deref().unwrap_or_default();
    let blame = |setting| move |error| UsageError::BadEnumeration { setting, error };
    let words = Enumeration::new(letters).map_err(blame(Enumerate.set_to(letters)))?;
    let words = words.min_length(min_length).map_err(blame(MinLength.set_to(min_length)))?;
    let words = words.max_length(max_length).map_err(blame(MaxLength.set_to(max_length)))?;
    words.prefix(prefix.as_bytes()).map_err(blame(Prefix.set_to(prefix)))
}

fn record_task(
    mut options: Options,
    mut inputs: Vec<Input>,
    printer: Printer,
    threads: usize,
    notes: &mut Vec<Message>,
) -> Result<RecordTask, Message> {
    if let Some(format) = given_format(&options, &inputs)? {
        inputs.iter_mut().for_each(|input| input.set_format(format));
    } else if options.has(Delimiter) {
        let lines = inputs.iter_mut().filter(|input| input.format() == Some(InputFormat::Lines));
        lines.for_each(|input| input.set_format(InputFormat::Csv));
    }
    let read_options = read_options(&options, printer);
    let kinds: Vec<_> = inputs.iter().map(|input| input.record_kind(&read_options)).collect();
    if let Err(error) = check_inputs(&options, &inputs, &kinds) {
        // To name another format would not help with a file that is no text.
        let unreadable = inputs.iter().find_map(|input| input.unreadability(&read_options));
        return Err(unreadable.unwrap_or_else(|| error.into()));
    }
    let candidates = Candidates::read(&mut options, &inputs, &read_options, notes)?;
    let ids_are_files = inputs.iter().all(|input| input.format() == Some(InputFormat::LetterLines));
    let queries = Queries::new(|kind| query(&options, kind, candidates.as_ref(), ids_are_files));
    for &kind in &kinds {
        queries.about(kind)?;
    }
    unheeded::check(&options, &inputs)?;
    let patterns = options.patterns.map(|count| pattern_task(&options, &inputs, count, threads));
    Ok(RecordTask { inputs, options: read_options, queries, patterns })
}

fn pattern_task(options: &Options, inputs: &[Input], count: usize, threads: usize) -> PatternTask {
    let search = PatternSearch::new(count)
        .effort(options.effort())
        .threads(threads)
        .min_fraction(options.min_fraction.unwrap_or(Fraction::ONE))
        .max_gap(options.max_gap);
    let subject = Subject {
        files: inputs.iter().filter_map(Input::file_name).map(<[u8]>::to_vec).collect(),
        conditions: options.texts_of(Where),
        case_conditions: options.texts_of(WhereCase),
    };
    PatternTask { search, subject }
}

fn given_format(options: &Options, inputs: &[Input]) -> Result<Option<InputFormat>, UsageError> {
    if !options.are_lines_letters() {
        return Ok(options.input);
    }
    let has_file = inputs.iter().any(|input| input.format().is_some());
    let other_format =
        options.input.filter(|&format| format != InputFormat::Lines).map(|_| OptionName::Input);
    let of_table = options.first_of(&[WordField, KeepFields]).filter(|_| has_file);
    let of_fields = options.first_of(&[CandidateField, IdField, InputHeader, Delimiter]);
    match other_format.or(of_table).or(of_fields).or(options.first_of(OF_LOGS)) {
        Some(option) => Err(UsageError::LinesWithFields(option)),
        None => Ok(Some(InputFormat::LetterLines)),
    }
}

fn check_inputs(
    options: &Options,
    inputs: &[Input],
    kinds: &[RecordKind],
) -> Result<(), UsageError> {
    let has_table = inputs.iter().any(|input| input.format().is_none_or(InputFormat::has_fields));
    let lacks_fields = |input: &Input| {
        input.format().is_some_and(|format| !format.has_fields() && format != InputFormat::Xes)
    };
    if !has_table && options.table() != TableOptions::default()
        || options.has(KeepFields) && inputs.iter().any(lacks_fields)
    {
        return Err(UsageError::FieldsWithoutTable);
    }
    if options.events().are_given() && !kinds.contains(&RecordKind::Cases) {
        return Err(UsageError::EventsWithoutLog);
    }
    let prints_records =
        options.has(Select) && !options.has_any(&[Columns, Explain, PerLetter, KeepFields]);
    let xes_files = inputs.iter().filter(|input| input.format() == Some(InputFormat::Xes)).count();
    if prints_records && (1..inputs.len()).contains(&xes_files) {
        return Err(UsageError::SelectOfXesAndOthers);
    }
    Ok(())
}

fn read_options(options: &Options, printer: Printer) -> ReadOptions {
    let trusts_lines = options.input == Some(InputFormat::Lines);
    ReadOptions {
        trusts_lines,
        refuses_nul: !trusts_lines && !options.has_any(&[Binary, ZeroTerminated]),
        are_lines_letters: options.are_lines_letters(),
        candidate_list: None,
        encoding: options.encoding,
        terminator: printer.style.terminator,
        binary: options.has(Binary),
        keep_empty: options.has_any(&[KeepEmpty, Binary]),
        max_record: options.max_record.unwrap_or(ReadOptions::default().max_record),
        has_heading: printer.format.has_heading(printer.style.header),
        kept: options.keep_fields.clone(),
        table: options.table(),
        events: options.events(),
    }
}
