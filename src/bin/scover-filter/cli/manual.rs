//! Generates the man page and the shell completions, and tests that the committed ones are current.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::args::Args;
use super::help::{EXAMPLES, EXIT_STATUS};

fn man_page() -> Vec<u8> {
    let man = Man::new(Args::command());
    let mut page = Vec::new();
    man.render_title(&mut page).unwrap();
    man.render_name_section(&mut page).unwrap();
    let mut synopsis = Roff::new();
    synopsis
        .control("SH", ["SYNOPSIS"])
        .text([bold("scover-filter"), roman(" [MODE] [OPTIONS] [FILE]...")]);
    page.extend(synopsis.to_roff().bytes());
    man.render_description_section(&mut page).unwrap();
    man.render_options_section(&mut page).unwrap();

    let mut closing = Roff::new();
    for (title, entries) in [("EXAMPLES", EXAMPLES), ("EXIT STATUS", EXIT_STATUS)] {
        closing.control("SH", [title]);
        for (term, text) in entries {
            closing.control("TP", []).text([roman(*term)]).text([roman(*text)]);
        }
    }
    page.extend(closing.to_roff().bytes());
    page
}

fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "scover-filter", &mut script);
    script
}

#[test]
fn the_man_page_and_completions_are_current() {
    let generated = [
        ("scover-filter.1", man_page()),
        ("completions/scover-filter.bash", completions(Shell::Bash)),
        ("completions/_scover-filter", completions(Shell::Zsh)),
        ("completions/scover-filter.fish", completions(Shell::Fish)),
    ];
    for (name, contents) in generated {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("man").join(name);
        if std::env::var_os("UPDATE_MAN").is_some() {
            std::fs::write(&path, &contents).unwrap();
        }
        assert!(
            std::fs::read(&path).unwrap() == contents,
            "man/{name} is stale: run UPDATE_MAN=1 cargo test"
        );
    }
}
