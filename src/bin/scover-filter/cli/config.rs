//! Flags become a validated configuration, once.

use std::io::{IsTerminal, stdout};
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::ColorChoice;
use scover::Enumeration;

use super::args::Args;
use super::ignored::ignored_flags;
use super::question::{Candidates, columns, question};
use crate::input::{self, Input};
use crate::output::{Format, Printer};
use crate::plan::{EventOptions, Field, Mode, Questions, Reading, RecordKind, Style, TableOptions};
use crate::run::enumerate::{Goal, Listing};
use crate::run::filter::Filter;

const MOST_THREADS: usize = 256;

pub struct Config {
    pub task: Task,
    pub printer: Printer,
    pub threads: usize,
    pub strict: bool,
    pub quiet: bool,
    /// About flags that will have no effect.
    pub notes: Vec<String>,
}

pub enum Task {
    Filter(Box<Filter>),
    Enumerate(Listing),
}

impl Config {
    pub fn new(args: Args) -> Result<Self> {
        let (printer, mut notes) = (printer(&args)?, Vec::new());
        let task = match args.enumerate {
            Some(letters) => Task::Enumerate(listing(&args, letters)?),
            None => Task::Filter(Box::new(filter(&args, printer, &mut notes)?)),
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = args.threads.filter(|&threads| threads > 0).unwrap_or_else(cores);
        let Args { strict, quiet, .. } = args;
        Ok(Self { task, printer, threads: threads.min(MOST_THREADS), strict, quiet, notes })
    }
}

fn printer(args: &Args) -> Result<Printer> {
    let format = if args.csv { Format::Csv } else { args.format.unwrap_or_default() };
    ensure!(
        !args.explain || format == Format::Tsv,
        "--explain draws text, and works only with --format tsv"
    );
    let terminal_width = || Some(console::Term::stdout().size_checked()?.1.into());
    let width = std::env::var("COLUMNS").ok().and_then(|width| width.parse().ok());
    let style = Style {
        header: args.header,
        terminator: if args.zero_terminated { 0 } else { b'\n' },
        is_terminal: stdout().is_terminal(),
        color: match args.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                anstream::AutoStream::choice(&stdout()) != anstream::ColorChoice::Never
            }
        },
        width: width.or_else(terminal_width).filter(|&width| width > 0).unwrap_or(80),
    };
    Ok(Printer { format, style })
}

fn listing(args: &Args, letters: usize) -> Result<Listing> {
    ensure!(args.hunt || args.seed.is_none(), "--seed needs --hunt");
    let (min_length, max_length) =
        (args.min_length.unwrap_or(1), args.max_length.unwrap_or(Enumeration::MAX_LENGTH));
    let prefix = args.prefix.as_deref().unwrap_or_default();
    let words = Enumeration::new(letters).with_context(|| format!("--enumerate {letters}"))?;
    let words =
        words.min_length(min_length).with_context(|| format!("--min-length {min_length}"))?;
    let words =
        words.max_length(max_length).with_context(|| format!("--max-length {max_length}"))?;
    let words = words.prefix(prefix.as_bytes()).with_context(|| format!("--prefix {prefix:?}"))?;
    let goal = match (args.hunt, args.tally) {
        (true, _) => {
            Goal::Hunt { seed: args.seed.unwrap_or(0), effort: args.effort.unwrap_or_default() }
        }
        (_, true) => Goal::Tally,
        _ => Goal::List,
    };
    let columns =
        columns(args, if args.tally { Mode::Tally } else { Mode::Enumerate }, RecordKind::Words)?;
    Ok(Listing { words, is_bounded: args.max_length.is_some(), goal, columns })
}

fn filter(args: &Args, printer: Printer, notes: &mut Vec<String>) -> Result<Filter> {
    let narrows = args.min_length.is_some() || args.max_length.is_some() || args.prefix.is_some();
    if narrows || args.tally || args.hunt || args.seed.is_some() {
        bail!("--min-length, --max-length, --prefix, --tally, --hunt and --seed need --enumerate");
    }
    let paths = if args.files.is_empty() { vec![PathBuf::from("-")] } else { args.files.clone() };
    let input = |path: PathBuf| Input {
        format: args.input.unwrap_or_else(|| input::Format::by_extension(&path)),
        path,
    };
    let inputs: Vec<_> = paths.into_iter().map(input).collect();
    let reading = reading(args, printer);
    let has_table = inputs.iter().any(|input| input.format.is_table());
    let kinds: Vec<_> = inputs.iter().map(|input| input.format.record_kind(&reading)).collect();
    ensure!(
        has_table || reading.table == TableOptions::default(),
        "fields, headers and delimiters belong to tables: add --input tsv or --input csv"
    );
    ensure!(
        !reading.events.are_given() || kinds.contains(&RecordKind::Cases),
        "events, cases and times belong to event logs: add --input csv, --input tsv or --input xes"
    );
    let candidates = Candidates::read(args, &inputs, &reading)?;
    let questions =
        Questions::new(|kind| question(args, kind, candidates.as_ref(), printer.format));
    for &kind in &kinds {
        questions.about(kind)?;
    }
    notes.extend(candidates.into_iter().flat_map(|candidates| candidates.notes));
    notes.extend(ignored_flags(args, &inputs, &kinds));
    Ok(Filter { inputs, reading, questions })
}

fn reading(args: &Args, printer: Printer) -> Reading {
    let unless_none = |field: Field| match &field {
        Field::Name(name) if name.eq_ignore_ascii_case("none") => None,
        _ => Some(field),
    };
    Reading {
        is_format_given: args.input.is_some(),
        encoding: args.encoding,
        terminator: printer.style.terminator,
        binary: args.binary,
        keep_empty: args.keep_empty || args.binary,
        max_record: args.max_record.unwrap_or(Reading::default().max_record),
        has_heading: printer.format.has_heading(args.header),
        table: TableOptions {
            word: args.word_field.clone(),
            candidate: args.candidate_field.clone(),
            id: args.id_field.clone(),
            has_header: (args.input_header || args.no_input_header).then_some(args.input_header),
            delimiter: args.delimiter,
        },
        events: EventOptions {
            event: args.event_field.clone(),
            case: args.case_field.clone(),
            time: args.time_field.clone().map(unless_none),
            time_format: args.time_format.clone(),
            grouped: args.grouped,
        },
    }
}
