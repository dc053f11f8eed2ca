//! Counts the work of the solvers. The engine has no clock, so this is what budgets and progress
//! go by, and a report is the same on every machine.

use super::progress::{Progress, Task};

/// Progress is told after about this many operations, which take a few milliseconds.
const PROGRESS_EVERY: u64 = 1 << 21;

/// An operation is about one step of an inner loop in floating point.
pub(super) struct Work<'p> {
    done: u64,
    limit: u64,
    task: Task,
    task_began: u64,
    last_told: u64,
    progress: &'p mut dyn FnMut(Progress),
}

impl<'p> Work<'p> {
    #[cfg(test)]
    pub fn new(progress: &'p mut dyn FnMut(Progress)) -> Self {
        Self::limited(u64::MAX, progress)
    }

    pub fn limited(limit: u64, progress: &'p mut dyn FnMut(Progress)) -> Self {
        Self {
            done: 0,
            limit,
            task: Task::Starting,
            task_began: 0,
            last_told: 0,
            progress,
        }
    }

    pub fn begin(&mut self, task: Task) {
        (self.task, self.task_began) = (task, self.done);
        self.tell();
    }

    /// `None` if that passes the budget.
    pub fn spend(&mut self, operations: usize) -> Option<()> {
        self.done += operations as u64;
        if self.done - self.last_told > PROGRESS_EVERY {
            self.tell();
        }
        (self.done <= self.limit).then_some(())
    }

    pub fn can_spend(&self, operations: usize) -> bool {
        self.done.saturating_add(operations as u64) <= self.limit
    }

    /// Runs `job` with a budget of its own, or what is left of the present one if that is less.
    pub fn within<T>(&mut self, budget: u64, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.limit;
        self.limit = outer.min(self.done.saturating_add(budget));
        let result = job(self);
        self.limit = outer;
        result
    }

    /// Runs `job`, which has a budget of its own, at no cost to the present one.
    pub fn aside<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let left = self.left();
        self.limit = u64::MAX;
        let result = job(self);
        self.limit = self.done.saturating_add(left);
        result
    }

    /// The operations that remain. No limit stays no limit.
    pub fn left(&self) -> u64 {
        match self.is_unlimited() {
            true => self.limit,
            false => self.limit.saturating_sub(self.done),
        }
    }

    /// Whether there is time for a method that cannot be stopped.
    pub fn is_unlimited(&self) -> bool {
        self.limit == u64::MAX
    }

    fn tell(&mut self) {
        self.last_told = self.done;
        (self.progress)(Progress {
            task: self.task,
            operations: self.done - self.task_began,
        });
    }
}

/// Runs a job that gives up only when its budget runs out, with none.
#[cfg(test)]
pub(super) fn to_the_end<T>(job: impl FnOnce(&mut Work) -> Option<T>) -> T {
    job(&mut Work::new(&mut |_| ())).expect("there is no budget to run out")
}
