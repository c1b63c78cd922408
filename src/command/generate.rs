//! The man page and the shell completions.

use bstr::ByteSlice;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::flags::command;
use super::help::{DEFINITION, EXAMPLES, EXIT_STATUS, FIRST_USES, SEE_ALSO};

/// When the flags last changed.
const MAN_PAGE_DATE: &str = "2027-01-01";

/// `kind` is a value of `--generate`.
pub fn file(kind: &str) -> std::io::Result<Vec<u8>> {
    let shell = match kind {
        "complete-bash" => Shell::Bash,
        "complete-zsh" => Shell::Zsh,
        "complete-fish" => Shell::Fish,
        _ => return man_page(),
    };
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "scover-filter", &mut script);
    // With two colons, zsh would take all that follows a file for files too.
    Ok(script.replace("'*::files", "'*:files"))
}

fn man_page() -> std::io::Result<Vec<u8>> {
    let man = Man::new(command()).date(MAN_PAGE_DATE);
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    let mut opening = Roff::new();
    opening
        .control("SH", ["SYNOPSIS"])
        .text([bold("scover-filter"), roman(" [MODE] [OPTIONS] [FILE]...")]);
    opening.control("SH", ["DESCRIPTION"]).text([roman(DEFINITION)]);
    add_entries(&mut opening, FIRST_USES);
    page.extend(opening.to_roff().bytes());
    man.render_options_section(&mut page)?;

    let mut closing = Roff::new();
    add_entries(closing.control("SH", ["EXAMPLES"]), EXAMPLES);
    add_entries(closing.control("SH", ["EXIT STATUS"]), EXIT_STATUS);
    closing.control("SH", ["SEE ALSO"]).text([roman(SEE_ALSO)]);
    page.extend(closing.to_roff().bytes());
    // mandoc warns of the way that clap_mangen parts paragraphs, and of a space at the end of a line.
    Ok(page.replace("\n.br\n\n.br\n", "\n.sp\n").replace(" \n", "\n"))
}

fn add_entries(page: &mut Roff, entries: &[(&str, &str)]) {
    for (term, text) in entries {
        page.control("TP", []).text([roman(*term)]).text([roman(*text)]);
    }
}
