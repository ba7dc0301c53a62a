/// A type that stays in Rust, behind a handle.
pub trait Class: Sized {
    const ID: u32;
    const NAME: &'static str;
    const SEND: bool;
    const SYNC: bool;

    #[inline]
    fn facts() -> &'static Facts {
        &const { Facts { id: Self::ID, name: Self::NAME, sync: Self::SYNC, needs_drop: needs_drop::<Self>(), destroy: destroy::<Self> } }
    }
}

/// A class as data, so that the checks are compiled once for all classes.
pub struct Facts {
    id: u32,
    name: &'static str,
    sync: bool,
    needs_drop: bool,
    destroy: unsafe fn(*mut ()),
}

/// Lets rustc say what is Send or Sync: an inherent item beats a trait's, where
/// its bound holds.
pub struct Probe<T>(PhantomData<T>);

pub trait Otherwise {
    const SEND: bool = false;
    const SYNC: bool = false;

    fn is_send(&self) -> bool {
        false
    }
}

impl<T> Otherwise for Probe<T> {}

impl<T> Probe<T> {
    pub fn of(_: &T) -> Probe<T> {
        Probe(PhantomData)
    }
}

impl<T: Send> Probe<T> {
    pub const SEND: bool = true;

    pub fn is_send(&self) -> bool {
        true
    }
}

impl<T: Sync> Probe<T> {
    pub const SYNC: bool = true;
}

/// What a handle may do with its value, and what a call wants to.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Right {
    Read,
    Write,
    Own,
}

/// What foreign code holds of an object. It outlives the value, so that a late
/// use is an error.
pub struct Handle {
    /// The value, while any thread may read or write it and nothing is using it.
    idle: AtomicPtr<()>,
    class: &'static Facts,
    right: Right,
    /// The one thread that may touch the value, if it is not Send.
    home: Option<u64>,
    /// It is a callback's argument, and goes when that returns.
    lent: bool,
    state: Mutex<State>,
}

struct State {
    contents: Option<Contents>,
    /// Why there may be no new use.
    gone: Option<&'static str>,
    readers: usize,
    writer: bool,
    /// The thread of the readers, if the value is not Sync.
    reading_thread: u64,
}

struct Contents {
    value: *mut (),
    destroy: Option<unsafe fn(*mut ())>,
    /// The thread on which `destroy` must run.
    home: Option<u64>,
    /// What the value borrows from.
    owners: Option<Arc<Scope>>,
}

// A handle checks the thread before it lets the value be touched or dropped.
unsafe impl Send for Contents {}

impl Drop for Contents {
    fn drop(&mut self) {
        if let Some(destroy) = self.destroy {
            unsafe { destroy(self.value) }
        }
    }
}

unsafe fn destroy<T>(value: *mut ()) {
    drop(Box::from_raw(value.cast::<T>()));
}

impl Handle {
    fn new(class: &'static Facts, value: *mut (), right: Right, send: bool, owners: Option<Arc<Scope>>, lent: bool) -> Arc<Handle> {
        drop_orphans();
        let home = (!send).then(this_thread);
        let destroy = (right == Right::Own).then_some(class.destroy);
        let contents = Contents { value, destroy, home: home.filter(|_| right == Right::Own && class.needs_drop), owners };
        let state = State { contents: Some(contents), gone: None, readers: 0, writer: false, reading_thread: 0 };
        let handle = Handle { idle: AtomicPtr::default(), class, right, home, lent, state: Mutex::new(state) };
        handle.publish(&handle.lock());
        Arc::new(handle)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn publish(&self, state: &State) {
        let unrestricted = self.right != Right::Read && self.class.sync && self.home.is_none() && !self.lent;
        let idle = unrestricted && state.gone.is_none() && state.readers == 0 && !state.writer;
        let value = state.contents.as_ref().filter(|_| idle).map_or(null_mut(), |contents| contents.value);
        self.idle.store(value, Ordering::Relaxed);
    }

    #[cold]
    fn refuse<T>(&self, kind: Kind, why: &str) -> Outcome<T> {
        Err(failure(kind, &format!("this {} {}", self.class.name, why)))
    }

    /// Starts a use of the value, which `leave` ends.
    fn enter(&self, want: Right) -> Outcome<*mut ()> {
        drop_orphans();
        let mut state = self.lock();
        if let Some(why) = state.gone {
            return self.refuse(Kind::Gone, why);
        }
        if self.home.is_some_and(|home| home != this_thread()) {
            return self.refuse(Kind::Thread, "is not Send, and belongs to another thread");
        }
        if want > self.right {
            let why = if want == Right::Own { "is borrowed from its owner, and cannot be moved" } else { "is a read-only view" };
            return self.refuse(Kind::Borrowed, why);
        }
        if state.writer {
            return self.refuse(Kind::Borrowed, "is already borrowed mutably, by a call or by a view that is still open");
        }
        if want == Right::Read {
            if !self.class.sync {
                if state.readers > 0 && state.reading_thread != this_thread() {
                    return self.refuse(Kind::Thread, "is not Sync, and another thread is using it");
                }
                state.reading_thread = this_thread();
            }
            state.readers += 1;
        } else if state.readers > 0 {
            return self.refuse(Kind::Borrowed, "is already borrowed, by a call or by a view or iterator that is still open");
        } else {
            state.writer = true;
        }
        self.publish(&state);
        Ok(state.contents.as_ref().map_or(null_mut(), |contents| contents.value))
    }

    fn leave(&self) {
        let mut state = self.lock();
        if !take(&mut state.writer) {
            state.readers -= 1;
        }
        drop(self.settle(state));
    }

    fn close(&self) -> Outcome {
        let mut state = self.lock();
        state.gone.get_or_insert("has been closed");
        self.settle(state)
    }

    /// Drops the value if it is gone and its last use has ended.
    fn settle(&self, mut state: MutexGuard<'_, State>) -> Outcome {
        self.publish(&state);
        if state.gone.is_none() || state.readers > 0 || state.writer || self.lent {
            return Ok(());
        }
        let contents = state.contents.take();
        drop(state);
        contents.map_or(Ok(()), dispose)
    }

    /// Takes back what a callback was lent, once other threads are done with it.
    fn recall(&self) {
        loop {
            let mut state = self.lock();
            state.gone.get_or_insert("was only lent to a callback, which has returned");
            if state.readers == 0 && !state.writer {
                let contents = state.contents.take();
                drop(state);
                return drop(contents.map(dispose));
            }
            drop(state);
            std::thread::yield_now();
        }
    }
}

/// The value, if it can be had without the lock.
#[inline(always)]
pub unsafe fn idle<T>(handle: *const Handle) -> Option<NonNull<T>> {
    NonNull::new(handle.as_ref()?.idle.load(Ordering::Relaxed).cast())
}

/// Makes a handle of a value that borrows nothing.
pub fn own<T: Class>(value: T) -> *const Handle {
    Arc::into_raw(Handle::new(T::facts(), Box::into_raw(Box::new(value)).cast(), Right::Own, T::SEND, None, false))
}

/// Moves the value out of a handle that `Scope::claim` has locked.
pub unsafe fn take_claimed<T: Class>(handle: *const Handle) -> T {
    let mut state = (*handle).lock();
    state.gone = Some("has been moved");
    let contents = state.contents.as_mut().unwrap();
    (contents.destroy, contents.home) = (None, None);
    *Box::from_raw(contents.value.cast::<T>())
}

pub unsafe fn close(handle: *const Handle) -> *mut Failure {
    run(|| handle.as_ref().map_or(Ok(()), Handle::close))
}

pub unsafe fn free(handle: *const Handle) {
    if !handle.is_null() {
        drop(Arc::from_raw(handle).close());
        drop_orphans();
    }
}
