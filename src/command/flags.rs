//! The flags, made from the library's table of options, which also checks their values.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgMatches, ColorChoice, Command, ValueHint, value_parser};

use super::help;
use crate::filter::{OptionName, Options, ValueKind};

const ABOUT: &str = "About the command";

pub fn command() -> Command {
    let files = Arg::new("files").value_name("FILE").num_args(0..).action(ArgAction::Append);
    Command::new("scover-filter")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Compute subsequence covers of words")
        .long_about(help::opening())
        .override_usage(help::USAGE)
        .after_long_help(help::closing_sections())
        .args_override_self(true)
        .max_term_width(100)
        .arg(
            path(files)
                .conflicts_with("enumerate")
                .help("Files to read; none, or -, is standard input"),
        )
        .disable_help_flag(true)
        .disable_version_flag(true)
        .args(OptionName::ALL.iter().map(|&option| flag(option)))
        .args(own_flags())
}

fn flag(option: OptionName) -> Arg {
    let info = option.info();
    let arg = Arg::new(option.name())
        .long(option.name())
        .short(info.short)
        .help_heading(info.section)
        .help(help::summary(option))
        .long_help(info.help.to_owned() + &help::about_columns(option))
        .overrides_with_all(info.overrides.map(OptionName::name));
    match info.value_name {
        Some(value_name) => with_value(arg.value_name(value_name), option),
        None => arg.action(ArgAction::SetTrue),
    }
}

fn with_value(arg: Arg, option: OptionName) -> Arg {
    let info = option.info();
    let arg = arg
        .action(ArgAction::Append)
        .allow_hyphen_values(info.may_start_with_hyphen)
        .allow_negative_numbers(true);
    let choices =
        (info.choices)().into_iter().map(|(name, help)| PossibleValue::new(name).help(help));
    match info.value_kind {
        ValueKind::Bytes => arg.value_parser(value_parser!(OsString)),
        ValueKind::Path => path(arg),
        _ if choices.len() > 0 => arg.value_parser(choices.collect::<Vec<_>>()),
        _ => arg.value_parser(move |text: &str| Options::default().set(option, text)),
    }
}

fn path(arg: Arg) -> Arg {
    arg.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath)
}

/// Those that only a command has.
fn own_flags() -> [Arg; 5] {
    [
        Arg::new("csv")
            .long("csv")
            .action(ArgAction::SetTrue)
            .overrides_with("format")
            .help("Short for --format csv")
            .help_heading("Output"),
        Arg::new("color")
            .long("color")
            .value_name("WHEN")
            .default_value("auto")
            .value_parser(value_parser!(ColorChoice))
            .help_heading("Output")
            .help("When to colour --explain; auto honours NO_COLOR, CLICOLOR and CLICOLOR_FORCE"),
        Arg::new("help")
            .short('h')
            .long("help")
            .action(ArgAction::Help)
            .help_heading(ABOUT)
            .help("Print this help; -h prints a short one"),
        Arg::new("version")
            .short('V')
            .long("version")
            .action(ArgAction::Version)
            .help_heading(ABOUT)
            .help("Print the version"),
        Arg::new("generate")
            .help_heading(ABOUT)
            .long("generate")
            .value_name("KIND")
            .exclusive(true)
            .value_parser(["man", "complete-bash", "complete-zsh", "complete-fish"])
            .help("Print the man page, or a script that completes the flags in a shell"),
    ]
}

/// The options that the flags give, but for those that name files.
pub fn options(matches: &ArgMatches) -> anyhow::Result<Options> {
    let mut options = Options::default();
    let named = matches.ids().filter_map(|id| OptionName::from_name(id.as_str()));
    for option in named.filter(|&option| option.info().value_kind != ValueKind::Path) {
        if !option.is_switch() {
            let mut values = matches.get_raw(option.name()).into_iter().flatten();
            values.try_for_each(|value| options.set(option, value.as_encoded_bytes()))?;
        } else if matches.get_flag(option.name()) {
            options.enable(option)?;
        }
    }
    if matches.get_flag("csv") {
        options.set(OptionName::Format, "csv")?;
    }
    Ok(options)
}
