//! The flags, made from the library's table of options, which also checks their values.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, ColorChoice, Command, ValueHint, value_parser};

use super::help;
use crate::filter::OptionName::{self, *};
use crate::filter::Options;

pub fn command() -> Command {
    let files = Arg::new("files").value_name("FILE").num_args(0..).action(ArgAction::Append);
    let reading = OptionName::ALL.iter().filter(|&&option| is_about_records(option));
    let reading = reading.map(|option| option.name()).chain(["files"]);
    Command::new("scover-filter")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Compute subsequence covers of words")
        .long_about(help::LONG_ABOUT)
        .override_usage(help::USAGE)
        .after_long_help(help::closing_sections())
        .args_override_self(true)
        .max_term_width(100)
        .arg(path(files).help("Files to read; none, or -, is standard input"))
        .args(OptionName::ALL.iter().map(|&option| flag(option)))
        .args(own_flags())
        .group(ArgGroup::new("reading").args(reading).multiple(true).conflicts_with("enumerate"))
}

/// The library passes over these in an enumeration. On a command line they are a mistake.
fn is_about_records(option: OptionName) -> bool {
    match option.info().section {
        "Search" | "Input" | "Event logs" => !matches!(option, Effort | ZeroTerminated),
        _ => matches!(option, Select | InvertMatch | Explain),
    }
}

fn flag(option: OptionName) -> Arg {
    let info = option.info();
    let arg = Arg::new(option.name()).long(option.name()).short(info.short);
    let arg = arg.help_heading(info.section).help(help::summary(option));
    let arg = arg.long_help(info.help.to_owned() + &help::about_columns(option));
    let Some(value_name) = info.value_name else {
        return match option {
            InputHeader => arg.overrides_with(NoInputHeader.name()),
            Hunt => arg.conflicts_with(Tally.name()),
            _ => arg,
        }
        .action(ArgAction::SetTrue);
    };
    let arg = arg.value_name(value_name).action(ArgAction::Append);
    let arg = arg.allow_hyphen_values(info.may_start_with_hyphen).allow_negative_numbers(true);
    let choices =
        (info.choices)().into_iter().map(|(name, help)| PossibleValue::new(name).help(help));
    match option {
        Candidate => arg.value_parser(value_parser!(OsString)),
        Candidates => path(arg),
        _ if choices.len() > 0 => arg.value_parser(choices.collect::<Vec<_>>()),
        _ => arg.value_parser(move |text: &str| Options::default().set(option, text)),
    }
}

fn path(arg: Arg) -> Arg {
    arg.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath)
}

/// Those that only a command has.
#[rustfmt::skip]
fn own_flags() -> [Arg; 3] {
    [
        Arg::new("csv").long("csv").action(ArgAction::SetTrue).overrides_with("format")
            .help("Short for --format csv").help_heading("Output"),
        Arg::new("color").long("color").value_name("WHEN").default_value("auto")
            .value_parser(value_parser!(ColorChoice)).help_heading("Output")
            .help("When to colour --explain; auto honours NO_COLOR, CLICOLOR and CLICOLOR_FORCE"),
        Arg::new("generate").long("generate").value_name("KIND").exclusive(true)
            .value_parser(["man", "complete-bash", "complete-zsh", "complete-fish"])
            .help("Print the man page, or a script that completes the flags in a shell"),
    ]
}

/// The options that the flags give, but for the lists of candidates.
pub fn options(matches: &ArgMatches) -> anyhow::Result<Options> {
    let mut options = Options::default();
    let named = matches.ids().filter_map(|id| OptionName::from_name(id.as_str()));
    for option in named.filter(|&option| option != Candidates) {
        if !option.is_switch() {
            let mut values = matches.get_raw(option.name()).into_iter().flatten();
            values.try_for_each(|value| options.set(option, value.as_encoded_bytes()))?;
        } else if matches.get_flag(option.name()) {
            options.enable(option)?;
        }
    }
    if matches.get_flag("csv") {
        options.set(Format, "csv")?;
    }
    Ok(options)
}
