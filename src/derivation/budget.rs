//! The work that an engine may still do.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use crate::Error;

/// Deep enough for any real condition, and shallow enough for a thread's stack.
const DEEPEST: u32 = 600;

/// A shared allowance of steps. Once it runs out, the functions that draw on it return
/// meaningless values quickly, and whoever asked for the work finds out from [`Budget::check`].
#[derive(Clone)]
pub(crate) struct Budget(Rc<Account>);

struct Account {
    limit: u64,
    spent: Cell<u64>,
    depth: Cell<u32>,
    /// Another limit that was passed.
    refusal: OnceCell<Error>,
}

/// One level of recursion, given back when dropped.
pub(crate) struct Level(Budget);

impl Budget {
    pub fn new(limit: u64) -> Self {
        Budget(Rc::new(Account { limit, spent: Cell::new(0), depth: Cell::new(0), refusal: OnceCell::new() }))
    }

    pub fn spend(&self, steps: usize) {
        self.0.spent.set(self.spent().saturating_add(steps as u64));
    }

    pub fn spent(&self) -> u64 {
        self.0.spent.get()
    }

    /// Starts the count again, after work that gave a result.
    pub fn renew(&self) {
        if self.check().is_ok() {
            self.0.spent.set(0);
        }
    }

    pub fn limit(&self) -> u64 {
        self.0.limit
    }

    /// Ends the work, because of some other limit.
    pub fn refuse(&self, what: &'static str, limit: u64) {
        self.0.refusal.get_or_init(|| Error::Limit { what, limit });
        self.0.spent.set(u64::MAX);
    }

    #[inline]
    pub fn check(&self) -> Result<(), Error> {
        let limit = self.limit();
        if self.spent() > limit || self.spent() == u64::MAX {
            return Err(self.0.refusal.get().cloned().unwrap_or(Error::WorkLimit { limit }));
        }
        Ok(())
    }

    /// Pays for a recursive call, or refuses it.
    pub fn descend(&self) -> Option<Level> {
        self.spend(1);
        if self.0.depth.get() == DEEPEST {
            self.refuse("the depth of recursion in a condition", DEEPEST.into());
        }
        self.check().ok()?;
        self.0.depth.update(|depth| depth + 1);
        Some(Level(self.clone()))
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        self.0.0.depth.update(|depth| depth - 1);
    }
}
