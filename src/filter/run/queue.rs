//! The tasks that no worker has taken yet, earliest first.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard};

/// A place in the order of output: the number of a job or chain, and an item of it.
pub(super) type Place = (u64, usize);

pub(super) struct Queue<T> {
    /// With this many tasks waiting, no new job is taken in, which bounds the memory.
    capacity: usize,
    state: Mutex<QueueState<T>>,
    has_task: Condvar,
    has_room: Condvar,
}

struct QueueState<T> {
    tasks: BTreeMap<Place, T>,
    /// Whether the last job has been submitted.
    is_closed: bool,
    /// How many tasks are being worked on, and so may yet leave others.
    taken: usize,
}

impl<T> Queue<T> {
    pub(super) fn new(capacity: usize) -> Self {
        let state = Mutex::new(QueueState { tasks: BTreeMap::new(), is_closed: false, taken: 0 });
        Self { capacity, state, has_task: Condvar::new(), has_room: Condvar::new() }
    }

    pub(super) fn submit(&self, job_number: u64, task: T) {
        let is_full = |state: &mut QueueState<T>| state.tasks.len() >= self.capacity;
        let state = self.has_room.wait_while(self.state(), is_full);
        state.expect("panics are caught outside this lock").tasks.insert((job_number, 0), task);
        self.has_task.notify_one();
    }

    pub(super) fn close(&self) {
        self.state().is_closed = true;
        self.has_task.notify_all();
    }

    /// The earliest task, or `None` once there can be no more. Each is followed by `hand_back`.
    pub(super) fn take(&self) -> Option<(Place, T)> {
        let may_come = |state: &mut QueueState<T>| {
            state.tasks.is_empty() && (!state.is_closed || state.taken > 0)
        };
        let mut state = self
            .has_task
            .wait_while(self.state(), may_come)
            .expect("panics are caught outside this lock");
        let task = state.tasks.pop_first()?;
        state.taken += 1;
        self.has_room.notify_one();
        Some(task)
    }

    /// Ends the work on a task, of which `rest` is left.
    pub(super) fn hand_back(&self, rest: Vec<(Place, T)>) {
        let mut state = self.state();
        state.taken -= 1;
        if !rest.is_empty() || state.is_closed {
            state.tasks.extend(rest);
            self.has_task.notify_all();
        }
    }

    fn state(&self) -> MutexGuard<'_, QueueState<T>> {
        self.state.lock().expect("panics are caught outside this lock")
    }
}
