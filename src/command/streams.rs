//! The inputs, and standard output.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use same_file::Handle;

use super::progress::ProgressLine;
use super::wording::INPUT_IS_OUTPUT;
use crate::Cancellation;
use crate::filter::Input;

/// With room for a job's rows, a write need not wait for the reader to be scheduled.
#[cfg(target_os = "linux")]
const PIPE_SIZE: usize = 1 << 19;

/// An input of words. What is read counts toward `progress`, and a read that waits gives up once the
/// run `is_over`.
pub fn records(path: &Path, progress: ProgressLine, is_over: Cancellation) -> Input {
    let is_pipe = size(path).is_none();
    let path = path.to_owned();
    Input::reader(path.clone(), move || {
        let (file, handle) = open(&path)?;
        if handle.as_ref().is_some_and(is_output) {
            return Err(io::Error::other(INPUT_IS_OUTPUT));
        }
        let pipe = handle.filter(|handle| !is_plain_file(handle));
        Ok(Box::new(RecordFile {
            file,
            pipe,
            progress: progress.clone(),
            is_over: is_over.clone(),
        }))
    })
    .piped(is_pipe)
}

pub fn candidates(path: &Path) -> Input {
    let path = path.to_owned();
    Input::reader(path.clone(), move || Ok(open(&path)?.0))
}

/// `-` is standard input.
fn open(path: &Path) -> io::Result<(Box<dyn Read>, Option<Handle>)> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin()), Handle::stdin().ok()));
    }
    let file = File::open(path)?;
    let handle = file.try_clone().and_then(Handle::from_file).ok();
    Ok((Box::new(file), handle))
}

fn is_plain_file(handle: &Handle) -> bool {
    handle.as_file().metadata().is_ok_and(|metadata| metadata.is_file())
}

/// Reading the file that the rows are appended to would never end. A terminal may well be both.
fn is_output(input: &Handle) -> bool {
    is_plain_file(input) && Handle::stdout().is_ok_and(|output| output == *input)
}

/// The size in bytes, if this is a plain file.
pub fn size(path: &Path) -> Option<u64> {
    let metadata = match path == Path::new("-") {
        true => Handle::stdin().and_then(|handle| handle.as_file().metadata()),
        false => path.metadata(),
    };
    metadata.ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len())
}

struct RecordFile {
    file: Box<dyn Read>,
    /// Set if a read may wait for ever, as on a pipe or a terminal.
    pipe: Option<Handle>,
    progress: ProgressLine,
    is_over: Cancellation,
}

impl Read for RecordFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // The filter's reads are larger than the buffer of standard input, so no bytes wait there.
        while self.pipe.as_ref().is_some_and(stays_quiet) {
            if self.is_over.is_cancelled() {
                return Ok(0);
            }
        }
        self.file.read(buffer).inspect(|&len| self.progress.add_bytes(len as u64))
    }
}

/// Waits for a tenth of a second at most, and says whether a read would still have to.
#[cfg(unix)]
fn stays_quiet(pipe: &Handle) -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let patience = Timespec { tv_sec: 0, tv_nsec: 100_000_000 };
    poll(&mut [PollFd::new(pipe.as_file(), PollFlags::IN)], Some(&patience)) == Ok(0)
}

/// Elsewhere a run that is over early ends when its input next has something to give.
#[cfg(not(unix))]
fn stays_quiet(_: &Handle) -> bool {
    false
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
