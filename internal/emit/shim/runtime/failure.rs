/// Why a call failed.
#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Error = 1,
    Panic,
    Exception,
    Argument,
    Gone,
    Borrowed,
    Thread,
    Variant,
}

/// A failed call, of which foreign code sees the first three fields.
#[repr(C)]
pub struct Failure {
    pub kind: Kind,
    pub message: Text,
    pub exception: *mut c_void,
    release: Option<Release>,
}

pub type Release = unsafe extern "C" fn(*mut c_void);
pub type Outcome<T = ()> = Result<T, Box<Failure>>;

// A foreign exception travels as a panic's payload, and `release` is for any thread.
unsafe impl Send for Failure {}

impl Drop for Failure {
    fn drop(&mut self) {
        unsafe {
            self.message.free();
            if let Some(release) = self.release {
                release(self.exception);
            }
        }
    }
}

#[cold]
pub fn failure(kind: Kind, message: &str) -> Box<Failure> {
    Box::new(Failure { kind, message: Text::new(message), exception: null_mut(), release: None })
}

/// Inlined, so that the caller's own path need not allow for its success.
#[inline(always)]
pub fn invalid<T>(message: fmt::Arguments<'_>) -> Outcome<T> {
    #[cold]
    #[inline(never)]
    extern "C" fn describe(message: &fmt::Arguments<'_>) -> Box<Failure> {
        failure(Kind::Argument, &message.to_string())
    }
    Err(describe(&message))
}

/// Runs a thunk's body, so that nothing unwinds out of it.
#[inline(always)]
pub fn run(body: impl FnOnce() -> Outcome) -> *mut Failure {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => null_mut(),
        Ok(Err(failure)) => Box::into_raw(failure),
        Err(payload) => Box::into_raw(caught(payload)),
    }
}

#[cold]
fn caught(payload: Box<dyn Any + Send>) -> Box<Failure> {
    let payload = match payload.downcast::<Failure>() {
        Ok(thrown) => return thrown,
        Err(payload) => payload,
    };
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
    let failure = failure(Kind::Panic, text.unwrap_or("Rust panicked with a value that is not text"));
    if let Err(again) = catch_unwind(AssertUnwindSafe(move || drop(payload))) {
        forget(again);
    }
    failure
}

pub unsafe fn free_failure(failure: *mut Failure) {
    if !failure.is_null() {
        drop(Box::from_raw(failure));
    }
}

/// Method lookup on `&&&Message` finds Display, else Debug, else the type's name.
pub struct Message<'a, T>(pub &'a T);

pub trait ByDisplay {
    fn text(&self) -> String;
}

pub trait ByDebug {
    fn text(&self) -> String;
}

pub trait ByName {
    fn text(&self) -> String;
}

impl<T: fmt::Display> ByDisplay for &&Message<'_, T> {
    fn text(&self) -> String {
        self.0.to_string()
    }
}

impl<T: fmt::Debug> ByDebug for &Message<'_, T> {
    fn text(&self) -> String {
        format!("{:?}", self.0)
    }
}

impl<T> ByName for Message<'_, T> {
    fn text(&self) -> String {
        std::any::type_name::<T>().to_owned()
    }
}

#[cold]
pub fn other_variant(name: &str, variant: &str) -> Box<Failure> {
    failure(Kind::Variant, &format!("this {} is not the variant {}", name, variant))
}
