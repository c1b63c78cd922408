//! Turns a formula or a matrix into the word whose s-covers answer a hard question about it.
//!
//! ```sh
//! hard-word formula FILE.cnf | scover-filter -l tokens --primitive -o primitive
//! hard-word matrix FILE.txt | scover-filter -l tokens -o count
//! ```
//!
//! The first prints `false` exactly when the formula, in DIMACS form, is satisfiable. The second
//! prints the permanent of a square matrix of zeros and ones, unless that is 0: then the word is
//! s-primitive, and its own one cover. Without FILE, standard input is read.
//! `docs/hardness.md` has the construction and the proofs.

#[path = "support/construction.rs"]
mod construction;

use std::io::{self, Write};
use std::process::ExitCode;

/// A line, counted from 1, and what is wrong with it.
type Fault = (usize, String);

/// Each clause as its literals.
fn read_formula(text: &str) -> Result<Vec<Vec<i64>>, Fault> {
    let mut clauses = Vec::new();
    let mut clause = Vec::new();
    let mut sizes = None;
    let mut last = 1;
    // The files of the SATLIB collection end with a line `%`.
    for (number, line) in (1..).zip(text.lines().map(str::trim)).take_while(|at| at.1 != "%") {
        let tokens: Vec<_> = line.split_whitespace().collect();
        match (&tokens[..], sizes) {
            ([], _) => continue,
            _ if line.starts_with('c') => continue,
            (["p", "cnf", variables, count], None) => {
                let parsed = variables.parse::<u64>().ok().zip(count.parse::<usize>().ok());
                sizes = Some(parsed.ok_or((number, "the sizes are not numbers".to_owned()))?);
            }
            (_, None) => return Err((number, "expected p cnf VARIABLES CLAUSES".to_owned())),
            (_, Some((variables, _))) => {
                for token in tokens {
                    match token.parse::<i64>() {
                        Ok(0) => clauses.push(std::mem::take(&mut clause)),
                        Ok(literal) if literal.unsigned_abs() <= variables => clause.push(literal),
                        _ => {
                            return Err((
                                number,
                                format!("{token:?} is no literal of {variables} variables"),
                            ));
                        }
                    }
                }
            }
        }
        last = number;
    }
    match sizes {
        None => Err((last, "expected p cnf VARIABLES CLAUSES".to_owned())),
        Some(_) if !clause.is_empty() => {
            Err((last, "the last clause does not end with 0".to_owned()))
        }
        Some((_, count)) if count != clauses.len() => {
            Err((last, format!("there are {} clauses, but the p line says {count}", clauses.len())))
        }
        Some(_) => Ok(clauses),
    }
}

/// A row on each line. Spaces and commas between its digits are optional.
fn read_matrix(text: &str) -> Result<Vec<Vec<bool>>, Fault> {
    let lines: Vec<_> =
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
    let read_row = |&(number, line): &(usize, &str)| {
        let entry = |c: char| match c {
            '0' | '1' => Ok(c == '1'),
            _ => Err((number, format!("{c:?} is neither 0 nor 1"))),
        };
        let digits = line.chars().filter(|&c| !c.is_whitespace() && c != ',');
        let row = digits.map(entry).collect::<Result<Vec<_>, _>>()?;
        if row.len() != lines.len() {
            return Err((
                number,
                format!("{} entries, in a matrix of {} rows", row.len(), lines.len()),
            ));
        }
        Ok(row)
    };
    if lines.is_empty() {
        return Err((1, "the matrix has no rows".to_owned()));
    }
    lines.iter().map(read_row).collect()
}

fn run(arguments: &[&str]) -> Result<(), String> {
    let (kind, path) = match *arguments {
        [kind @ ("formula" | "matrix")] => (kind, "-"),
        [kind @ ("formula" | "matrix"), path] => (kind, path),
        _ => return Err("usage: hard-word formula|matrix [FILE]".to_owned()),
    };
    let mut bytes = Vec::new();
    let read = match path {
        "-" => io::copy(&mut io::stdin(), &mut bytes),
        _ => std::fs::File::open(path).and_then(|mut file| io::copy(&mut file, &mut bytes)),
    };
    read.map_err(|error| format!("{path}: {error}"))?;
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_start_matches('\u{feff}');
    let parts = match kind {
        "formula" => read_formula(text).map(|clauses| construction::of_formula(&clauses)),
        _ => read_matrix(text).map(|rows| construction::of_matrix(&rows)),
    };
    let word = parts.map_err(|(line, cause)| format!("{path}:{line}: {cause}"))?.word();
    let letters: Vec<_> = word.iter().map(ToString::to_string).collect();
    writeln!(io::stdout(), "{}", letters.join(" ")).map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Err(error) = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        eprintln!("hard-word: {error}");
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}

#[test]
fn files_are_read_and_faults_name_their_line() {
    assert_eq!(read_formula("c x\np cnf 2 2\n1 -2\n0 2 0\n%\n0\n"), Ok(vec![vec![1, -2], vec![2]]));
    for (text, line) in
        [("1 0", 1), ("p cnf 1 1\n\n2 0", 3), ("p cnf 1 1\n1", 2), ("p cnf 1 2\n1 0", 2), ("", 1)]
    {
        assert_eq!(read_formula(text).unwrap_err().0, line, "{text:?}");
    }
    assert_eq!(read_matrix("1, 0\n\n11\n"), Ok(vec![vec![true, false], vec![true, true]]));
    for (text, line) in [("10\n1", 2), ("10\n12", 2), ("101\n111", 1)] {
        assert_eq!(read_matrix(text).unwrap_err().0, line, "{text:?}");
    }
}
