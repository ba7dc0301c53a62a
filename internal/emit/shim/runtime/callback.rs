/// A foreign closure, or an implementation of a trait with `N` methods.
#[repr(C)]
pub struct Callbacks<const N: usize> {
    context: *mut c_void,
    retain: Option<unsafe extern "C" fn(*mut c_void) -> *mut c_void>,
    release: Option<Release>,
    pub methods: [Option<unsafe extern "C" fn()>; N],
}

impl<const N: usize> Wire for Callbacks<N> {}

/// Callbacks that Rust has accepted.
pub struct Foreign<const N: usize> {
    pub context: *mut c_void,
    release: Option<Release>,
    pub methods: [Option<unsafe extern "C" fn()>; N],
    pub texts: Texts,
}

/// Each different text that foreign methods have returned as a `&str`.
pub struct Texts(Mutex<BTreeSet<Arc<str>>>);

pub static STATIC_TEXTS: Texts = Texts::new();

impl Texts {
    const fn new() -> Texts {
        Texts(Mutex::new(BTreeSet::new()))
    }

    pub fn keep(&self, text: String) -> &str {
        let mut texts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !texts.contains(&*text) {
            texts.insert(Arc::from(&*text));
        }
        // Nothing is removed, and the set does not move what its elements point to.
        unsafe { &*Arc::as_ptr(texts.get(&*text).unwrap()) }
    }
}

// Foreign code is told that Rust may call it on any thread.
unsafe impl<const N: usize> Send for Foreign<N> {}
unsafe impl<const N: usize> Sync for Foreign<N> {}

impl<const N: usize> Callbacks<N> {
    #[inline]
    pub fn lend(&self) -> Foreign<N> {
        Foreign { context: self.context, release: None, methods: self.methods, texts: Texts::new() }
    }

    pub unsafe fn keep(&self) -> Foreign<N> {
        let context = self.retain.map_or(self.context, |retain| retain(self.context));
        Foreign { context, release: self.release, methods: self.methods, texts: Texts::new() }
    }
}

impl<const N: usize> Drop for Foreign<N> {
    fn drop(&mut self) {
        if let Some(release) = self.release {
            unsafe { release(self.context) }
        }
    }
}

/// Where a callback leaves its answer.
#[repr(C)]
pub struct Call<R> {
    thrown: Option<Box<Failure>>,
    pub reply: Option<R>,
}

impl<R> Call<R> {
    #[inline]
    pub fn new() -> Call<R> {
        Call { thrown: None, reply: None }
    }

    /// A foreign exception leaves Rust as a panic would, but with no message printed.
    #[inline]
    pub fn finish(self) -> Option<R> {
        match self.thrown {
            // A second panic would abort, and the caller is told of the first.
            Some(_) if std::thread::panicking() && size_of::<R>() == 0 => None,
            Some(thrown) => resume_unwind(thrown),
            None => self.reply,
        }
    }
}

#[cold]
pub fn unanswered(name: &str) -> ! {
    resume_unwind(failure(Kind::Argument, &format!("the callback {} gave no reply", name)))
}

pub unsafe fn throw(call: *mut Call<()>, exception: *mut c_void, release: Option<Release>, message: List<u8>) {
    let message = Text::new(&String::from_utf8_lossy(message.get().unwrap_or_default()));
    (*call).thrown = Some(Box::new(Failure { kind: Kind::Exception, message, exception, release }));
}

/// Takes back a plain value that a callback may have changed.
pub unsafe fn write_back<T: Plain>(place: &mut T, wire: &MaybeUninit<T>) {
    *place = plain(wire).unwrap_or_else(|failure| resume_unwind(failure));
}
