//! Runs the binary in a directory of its own, and checks what it did.

use std::io::Write;
use std::process::{Command, Stdio};

use bstr::{BString, ByteSlice};
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_scover-filter");

pub struct Filter {
    pub command: Command,
    directory: TempDir,
}

/// The command with `flags`, which are split at spaces.
pub fn filter(flags: &str) -> Filter {
    let directory = TempDir::new().unwrap();
    let mut command = Command::new(BINARY);
    command.args(flags.split_whitespace()).current_dir(&directory).env_clear().env("TERM", "xterm");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Filter { command, directory }
}

impl Filter {
    pub fn arg(mut self, arg: &str) -> Self {
        self.command.arg(arg);
        self
    }

    /// More flags, which are split at spaces.
    pub fn args(mut self, flags: &str) -> Self {
        self.command.args(flags.split_whitespace());
        self
    }

    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.command.env(name, value);
        self
    }

    /// Creates a file for the flags to name.
    pub fn file(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.directory.path().join(name), contents).unwrap();
        self
    }

    pub fn run(self) -> Ran {
        self.on("")
    }

    pub fn on(mut self, input: impl AsRef<[u8]>) -> Ran {
        let mut child = self.command.spawn().unwrap();
        let input = input.as_ref();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The command need not read all of it.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Ran {
            status: output.status.code().expect("no signal ends the command"),
            stdout: output.stdout.into(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
#[must_use]
pub struct Ran {
    pub status: i32,
    pub stdout: BString,
    pub stderr: String,
}

impl Ran {
    /// The output of a run that went well and said nothing.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!((self.status, &self.stderr[..]), (0, ""));
        String::from_utf8(self.stdout.into()).unwrap()
    }

    #[track_caller]
    pub fn prints(self, rows: impl AsRef<[u8]>) {
        self.ends(0, rows, &[]);
    }

    #[track_caller]
    pub fn notes(self, rows: impl AsRef<[u8]>, note: &str) {
        assert!(self.stderr.starts_with("scover-filter: note: "), "{self:?}");
        self.ends(0, rows, &[note]);
    }

    /// Standard error has one line for each of `messages`, which holds it.
    #[track_caller]
    pub fn ends(self, status: i32, rows: impl AsRef<[u8]>, messages: &[&str]) {
        assert_eq!(self.stdout, rows.as_ref().as_bstr(), "{}", self.stderr);
        assert_eq!(
            (self.status, self.stderr.lines().count()),
            (status, messages.len()),
            "{self:?}"
        );
        for (line, message) in self.stderr.lines().zip(messages) {
            assert!(line.starts_with("scover-filter: ") && line.contains(message), "{line}");
        }
    }

    /// A refusal that lists a table's `fields`, each as its number, its name and an example.
    #[track_caller]
    pub fn lists(self, flag: &str, fields: &[&str]) {
        let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(Vec::from_iter(self.stderr.lines().skip(1).map(words)), fields, "{self:?}");
        self.refuses(flag);
    }

    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert!(self.status == 2 && self.stdout.is_empty(), "{self:?}");
        assert!(self.stderr.contains(cause), "{self:?}");
    }
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// The same text as Windows, old Macs and archives save it.
pub fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', ending);
        let marked = format!("\u{feff}{text}");
        forms.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.extend([gzip(&marked), text.trim_end().into(), marked.into(), text.into()]);
    }
    forms
}

/// Lines of random letters from `a` on.
pub fn random_lines(seed: u64, count: usize, letters: u8, longest: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut text = String::new();
    for _ in 0..count {
        text.extend((0..rng.usize(1..=longest)).map(|_| char::from(b'a' + rng.u8(..letters))));
        text.push('\n');
    }
    text
}
