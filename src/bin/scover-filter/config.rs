//! Flags become a validated configuration, once.

use std::io::{IsTerminal, stdout};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use bstr::ByteSlice;
use clap::ColorChoice;
use scover::Enumeration;

use crate::args::Args;
use crate::columns::{self, Column};
use crate::enumerate::{Listing, Wanted};
use crate::input;
use crate::letters::Lexer;
use crate::output::{Format, Style};
use crate::plan::{
    Input, InputFormat, LetterKind, Letters, Mode, Question, Reading, Selection, TableOptions,
};

const MOST_THREADS: usize = 256;

pub struct Config {
    pub task: Task,
    pub style: Style,
    pub threads: usize,
    pub strict: bool,
    pub quiet: bool,
}

pub enum Task {
    /// At least one input.
    Filter(Vec<Input>),
    Enumerate(Listing),
}

impl Task {
    /// The columns that a header names.
    pub fn columns(&self) -> &[Column] {
        match self {
            Self::Filter(inputs) => &inputs[0].question.columns,
            Self::Enumerate(listing) => &listing.columns,
        }
    }
}

impl Config {
    pub fn new(args: Args) -> Result<Self> {
        let style = style(&args)?;
        let task = match args.enumerate {
            Some(letters) => Task::Enumerate(listing(&args, letters)?),
            None => Task::Filter(inputs(&args)?),
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = args.threads.filter(|&threads| threads > 0).unwrap_or_else(cores);
        Ok(Self {
            task,
            style,
            threads: threads.min(MOST_THREADS),
            strict: args.strict,
            quiet: args.quiet,
        })
    }
}

fn style(args: &Args) -> Result<Style> {
    let format = if args.csv { Format::Csv } else { args.format.unwrap_or_default() };
    ensure!(
        !args.explain || format == Format::Tsv,
        "--explain draws text, and works only with --format tsv"
    );
    let is_terminal = stdout().is_terminal();
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let terminal_width = || Some(console::Term::stdout().size_checked()?.1.into());
    Ok(Style {
        format,
        header: args.header,
        terminator: terminator(args),
        is_terminal,
        color: match args.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                is_terminal
                    && variable("NO_COLOR").is_none()
                    && variable("TERM").is_none_or(|term| term != "dumb")
            }
        },
        width: variable("COLUMNS")
            .and_then(|width| width.parse().ok())
            .or_else(terminal_width)
            .filter(|&width| width > 0)
            .unwrap_or(80),
    })
}

fn terminator(args: &Args) -> u8 {
    if args.zero_terminated { 0 } else { b'\n' }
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
    let menu = if args.tally { columns::TALLY } else { columns::ENUMERATE };
    Ok(Listing {
        words,
        letters,
        min_length,
        max_length: args.max_length,
        prefix_length: prefix.len(),
        wanted: match (args.hunt, args.tally) {
            (true, _) => Wanted::Hunt {
                seed: args.seed.unwrap_or(0),
                effort: args.effort.unwrap_or_default(),
            },
            (_, true) => Wanted::Tally,
            _ => Wanted::Words,
        },
        columns: args
            .columns
            .as_ref()
            .map_or(Ok(menu.defaults.to_vec()), |list| menu.pick(list))?,
    })
}

fn inputs(args: &Args) -> Result<Vec<Input>> {
    let narrows = args.min_length.is_some() || args.max_length.is_some() || args.prefix.is_some();
    if narrows || args.tally || args.hunt || args.seed.is_some() {
        bail!("--min-length, --max-length, --prefix, --tally, --hunt and --seed need --enumerate");
    }
    let paths = if args.files.is_empty() { vec![PathBuf::from("-")] } else { args.files.clone() };
    let readings: Vec<_> = paths
        .iter()
        .map(|path| reading(args, args.input.unwrap_or_else(|| InputFormat::by_extension(path))))
        .collect();
    if readings[0].table != TableOptions::default()
        && !readings.iter().any(|reading| reading.format.is_table())
    {
        bail!("fields, headers and delimiters belong to tables: add --input tsv or --input csv");
    }
    let letters: Vec<_> =
        readings.iter().map(|reading| letters(args, reading.format)).collect::<Result<_>>()?;
    // A candidate that reads as integers reads as anything.
    let strictest =
        letters.iter().find(|letters| letters.kind == LetterKind::Ints).unwrap_or(&letters[0]);
    let candidates = candidates(args, *strictest)?;

    let mut inputs = Vec::new();
    for ((path, reading), letters) in paths.into_iter().zip(readings).zip(letters) {
        let question = question(args, reading.format, letters, candidates.clone())?;
        inputs.push(Input { path, reading, question });
    }
    Ok(inputs)
}

fn reading(args: &Args, format: InputFormat) -> Reading {
    Reading {
        format,
        is_format_given: args.input.is_some(),
        encoding: args.encoding,
        terminator: terminator(args),
        binary: args.binary,
        keep_empty: args.keep_empty || args.binary,
        max_record: args.max_record.unwrap_or(1 << 30),
        table: TableOptions {
            word: args.word_field.clone(),
            candidate: args.candidate_field.clone(),
            id: args.id_field.clone(),
            has_header: (args.input_header || args.no_input_header).then_some(args.input_header),
            delimiter: args.delimiter,
        },
    }
}

fn letters(args: &Args, format: InputFormat) -> Result<Letters> {
    let spmf = format == InputFormat::Spmf;
    let kind = match args.letters {
        Some(LetterKind::Bytes | LetterKind::Chars) if spmf => {
            bail!("the letters of spmf input are ints")
        }
        _ if spmf => LetterKind::Ints,
        kind => kind.unwrap_or_default(),
    };
    Ok(Letters { kind, ignore_case: args.ignore_case, spmf })
}

fn candidates(args: &Args, letters: Letters) -> Result<Option<Arc<[Vec<u8>]>>> {
    if args.candidate.is_empty() && args.candidates.is_empty() {
        return Ok(None);
    }
    let mut lexer = Lexer::new(letters);
    let mut candidates = Vec::new();
    for candidate in &args.candidate {
        lexer
            .read_candidate(candidate.as_encoded_bytes(), &mut Vec::new())
            .context("--candidate")?;
        candidates.push(candidate.as_encoded_bytes().to_vec());
    }
    for path in &args.candidates {
        let reads_stdin =
            args.files.is_empty() || args.files.iter().any(|file| file.as_os_str() == "-");
        ensure!(
            path.as_os_str() != "-" || !reads_stdin,
            "standard input cannot hold both the candidates and the words"
        );
        let reading = Reading {
            terminator: b'\n',
            max_record: usize::MAX,
            ..reading(args, InputFormat::Lines)
        };
        let list = Input {
            path: path.clone(),
            reading,
            question: Question { letters, ..Question::default() },
        };
        for (line, candidate) in input::read_list(&list)? {
            let place = || format!("{}:{line}", list.name().as_bstr());
            lexer.read_candidate(&candidate, &mut Vec::new()).with_context(place)?;
            candidates.push(candidate);
        }
    }
    Ok(Some(candidates.into()))
}

fn question(
    args: &Args,
    format: InputFormat,
    letters: Letters,
    candidates: Option<Arc<[Vec<u8>]>>,
) -> Result<Question> {
    let (mode, menu) = if args.coverage || candidates.is_some() {
        (Mode::Coverage, columns::COVERAGE)
    } else if args.primitive {
        (Mode::Primitive, columns::PRIMITIVE)
    } else if args.reduce {
        (Mode::Reduce, columns::REDUCE)
    } else {
        (Mode::Shortest, columns::SHORTEST)
    };
    ensure!(
        !args.select || matches!(mode, Mode::Coverage | Mode::Primitive),
        "--select needs a verdict: add -c, --coverage or --primitive"
    );

    let mut columns = menu.defaults.to_vec();
    if let Some(list) = &args.columns {
        columns = menu.pick(list)?;
    } else if args.select || args.explain {
        columns.clear();
    } else if args.id_field.is_some() {
        columns.insert(0, Column::Id);
    } else if matches!(format, InputFormat::Fasta | InputFormat::Fastq) {
        columns[0] = Column::Id;
    }
    Ok(Question {
        mode,
        letters,
        candidates,
        effort: args.effort.unwrap_or_default(),
        limit: args.all.then(|| args.limit.unwrap_or(1000)),
        columns,
        selection: args.select.then(|| Selection {
            verdict: !args.invert_match,
            min_fraction: args.min_fraction.unwrap_or(1.0),
        }),
        explain: args.explain,
    })
}
