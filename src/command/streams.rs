//! The inputs, and standard output.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use crate::filter::Input;
use same_file::Handle;

use super::progress::ProgressLine;

/// With room for a job's rows, a write need not wait for the reader to be scheduled.
#[cfg(target_os = "linux")]
const PIPE_SIZE: usize = 1 << 19;

/// `-` is standard input. What is read from an input of records counts toward `progress`.
pub fn input(path: &Path, progress: Option<ProgressLine>) -> Input {
    let path = path.to_owned();
    Input::reader(path.clone(), move || {
        let (handle, file): (_, Box<dyn Read>) = if path == Path::new("-") {
            (Handle::stdin(), Box::new(io::stdin()))
        } else {
            let file = File::open(&path)?;
            (file.try_clone().and_then(Handle::from_file), Box::new(file))
        };
        let Some(progress) = progress.clone() else { return Ok(file) };
        if handle.is_ok_and(|handle| is_output(&handle)) {
            return Err(io::Error::other("the input file is also the output"));
        }
        Ok(Box::new(CountingReader { file, progress }))
    })
}

/// Reading the file that the rows are appended to would never end. A terminal may well be both.
fn is_output(input: &Handle) -> bool {
    let is_plain = input.as_file().metadata().is_ok_and(|metadata| metadata.is_file());
    is_plain && Handle::stdout().is_ok_and(|output| output == *input)
}

/// The size in bytes, if this is a plain file.
pub fn size(path: &Path) -> Option<u64> {
    let metadata = match path == Path::new("-") {
        true => Handle::stdin().and_then(|handle| handle.as_file().metadata()),
        false => path.metadata(),
    };
    metadata.ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

struct CountingReader {
    file: Box<dyn Read>,
    progress: ProgressLine,
}

impl Read for CountingReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer).inspect(|&len| self.progress.add_bytes(len as u64))
    }
}

/// The standard library's handle buffers by lines, and takes a bad descriptor for success.
pub fn unbuffered_stdout() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        #[cfg(target_os = "linux")]
        if rustix::pipe::fcntl_getpipe_size(&descriptor).is_ok_and(|size| size < PIPE_SIZE) {
            // A refusal costs only speed.
            _ = rustix::pipe::fcntl_setpipe_size(&descriptor, PIPE_SIZE);
        }
        return Box::new(File::from(descriptor));
    }
    Box::new(io::stdout())
}
