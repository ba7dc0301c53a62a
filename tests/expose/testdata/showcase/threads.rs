use std::cell::Cell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::{self, ThreadId};

static STRAY_DROPS: AtomicU32 = AtomicU32::new(0);

/// Neither Send nor Sync.
pub struct Local {
    value: Rc<u32>,
    home: ThreadId,
}

impl Local {
    pub fn new(value: u32) -> Self {
        Local { value: Rc::new(value), home: thread::current().id() }
    }

    pub fn get(&self) -> u32 {
        *self.value
    }
}

impl Drop for Local {
    fn drop(&mut self) {
        if thread::current().id() != self.home {
            STRAY_DROPS.fetch_add(1, Ordering::Relaxed);
        }
    }
}

/// How many `Local`s were dropped on a thread that did not make them.
pub fn stray_drops() -> u32 {
    STRAY_DROPS.load(Ordering::Relaxed)
}

/// Send but not Sync: any thread may use it, one at a time.
#[derive(Default)]
pub struct Tally(Cell<u32>);

impl Tally {
    pub fn bump(&self) -> u32 {
        self.0.set(self.0.get() + 1);
        self.0.get()
    }

    /// Holds the tally as `&` while `function` runs.
    pub fn hold(&self, function: impl FnOnce()) {
        function()
    }
}
