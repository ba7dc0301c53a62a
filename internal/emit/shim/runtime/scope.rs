/// What arguments borrow: for one call or, in an `Arc`, for as long as its result lives.
///
/// The references that it hands out have any lifetime. The generator binds a
/// function only if its signature shows that none can outlive the scope.
#[derive(Default)]
pub struct Scope {
    holds: RefCell<Vec<Hold>>,
    lasting: bool,
}

// A lasting scope is filled before it is shared, and only with what any thread may drop.
unsafe impl Send for Scope {}
unsafe impl Sync for Scope {}

enum Hold {
    Use(Arc<Handle>),
    Loan(Arc<Handle>),
    Value(Contents),
    Owners(Arc<Scope>),
}

impl Scope {
    pub fn lasting() -> Arc<Scope> {
        Arc::new(Scope { holds: RefCell::default(), lasting: true })
    }

    #[inline(never)]
    unsafe fn enter(&self, class: &Facts, handle: *const Handle, want: Right) -> Outcome<*mut ()> {
        let Some(found) = handle.as_ref() else {
            return Err(failure(Kind::Gone, &format!("this {} is null or has been moved", class.name)));
        };
        if found.class.id != class.id {
            return invalid(format_args!("a {} was given for a {}", found.class.name, class.name));
        }
        self.may_keep(found)?;
        let value = found.enter(want)?;
        Arc::increment_strong_count(handle);
        self.holds.borrow_mut().push(Hold::Use(Arc::from_raw(handle)));
        Ok(value)
    }

    fn may_keep(&self, handle: &Handle) -> Outcome {
        if self.lasting && handle.lent {
            return handle.refuse(Kind::Borrowed, "is only lent to a callback, so no result may borrow from it");
        }
        Ok(())
    }

    pub unsafe fn read<'a, T: Class>(&self, handle: *const Handle) -> Outcome<&'a T> {
        Ok(&*self.enter(T::facts(), handle, Right::Read)?.cast())
    }

    pub unsafe fn write<'a, T: Class>(&self, handle: *const Handle) -> Outcome<&'a mut T> {
        Ok(&mut *self.enter(T::facts(), handle, Right::Write)?.cast())
    }

    /// Locks an object, which `take_claimed` moves once every argument has been accepted.
    pub unsafe fn claim<T: Class>(&self, handle: *const Handle) -> Outcome {
        self.enter(T::facts(), handle, Right::Own).map(drop)
    }

    /// Keeps alive what an object borrows from, and passes the handle on.
    pub unsafe fn inherit(&self, handle: *const Handle) -> Outcome<*const Handle> {
        if let Some(found) = handle.as_ref() {
            self.may_keep(found)?;
            let owners = found.lock().contents.as_ref().and_then(|contents| contents.owners.clone());
            self.holds.borrow_mut().extend(owners.map(Hold::Owners));
        }
        Ok(handle)
    }

    pub unsafe fn hold<'a, T>(&self, value: T) -> &'a mut T {
        let value = Box::into_raw(Box::new(value));
        let contents = Contents { value: value.cast(), destroy: Some(destroy::<T>), home: None, owners: None };
        self.holds.borrow_mut().push(Hold::Value(contents));
        &mut *value
    }

    /// Makes a handle of what borrows from this scope or, if the scope is not a
    /// lasting one, of what a callback may use until the scope ends.
    fn tie<T: Class>(self: &Arc<Self>, value: *mut T, right: Right, send: bool) -> *const Handle {
        let handle = Handle::new(T::facts(), value.cast(), right, send, self.lasting.then(|| self.clone()), !self.lasting);
        if !self.lasting {
            self.holds.borrow_mut().push(Hold::Loan(handle.clone()));
        }
        Arc::into_raw(handle)
    }

    pub fn own<T: Class>(self: &Arc<Self>, value: T, send: bool) -> *const Handle {
        self.tie(Box::into_raw(Box::new(value)), Right::Own, send || T::SEND)
    }

    pub fn view<T: Class>(self: &Arc<Self>, value: &T) -> *const Handle {
        self.tie(value as *const T as *mut T, Right::Read, T::SYNC)
    }

    pub fn view_mut<T: Class>(self: &Arc<Self>, value: &mut T) -> *const Handle {
        self.tie(value, Right::Write, T::SEND)
    }
}

impl Drop for Scope {
    #[inline(never)]
    fn drop(&mut self) {
        let holds = take(self.holds.get_mut());
        if self.lasting {
            release_chain(holds);
        } else {
            holds.into_iter().rev().for_each(release);
        }
    }
}

fn release(hold: Hold) {
    match hold {
        Hold::Use(handle) => handle.leave(),
        Hold::Loan(handle) => handle.recall(),
        Hold::Value(contents) => drop(dispose(contents)),
        Hold::Owners(owners) => drop(owners),
    }
}

/// Releases in a loop, because a view of a view of a view can go deeper than the stack.
fn release_chain(holds: Vec<Hold>) {
    thread_local!(static PENDING: Cell<*const RefCell<Vec<Hold>>> = const { Cell::new(null()) });
    if let Some(pending) = unsafe { PENDING.get().as_ref() } {
        return pending.borrow_mut().extend(holds);
    }
    let pending = RefCell::new(holds);
    PENDING.set(&pending);
    std::iter::from_fn(|| pending.borrow_mut().pop()).for_each(release);
    PENDING.set(null());
}
