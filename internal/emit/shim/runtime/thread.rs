/// A number that no other thread has had or will have.
fn this_thread() -> u64 {
    static LAST: Mutex<u64> = Mutex::new(0);
    thread_local!(static NUMBER: Cell<u64> = const { Cell::new(0) });
    if NUMBER.get() == 0 {
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        *last += 1;
        NUMBER.set(*last);
    }
    NUMBER.get()
}

/// Values that are not Send and were let go elsewhere, by the thread that must drop them.
static ORPHANS: Mutex<BTreeMap<u64, Vec<Contents>>> = Mutex::new(BTreeMap::new());
static HAS_ORPHANS: AtomicBool = AtomicBool::new(false);

/// Drops a value, or leaves it to its own thread.
fn dispose(contents: Contents) -> Outcome {
    match contents.home {
        Some(home) if home != this_thread() => {
            let mut orphans = ORPHANS.lock().unwrap_or_else(PoisonError::into_inner);
            orphans.entry(home).or_default().push(contents);
            HAS_ORPHANS.store(true, Ordering::Relaxed);
            Ok(())
        }
        _ => catch_unwind(AssertUnwindSafe(move || drop(contents))).map_err(caught),
    }
}

fn drop_orphans() {
    if !HAS_ORPHANS.load(Ordering::Relaxed) {
        return;
    }
    let mut orphans = ORPHANS.lock().unwrap_or_else(PoisonError::into_inner);
    let mine = orphans.remove(&this_thread());
    if orphans.is_empty() {
        *orphans = BTreeMap::new();
        HAS_ORPHANS.store(false, Ordering::Relaxed);
    }
    drop(orphans);
    for contents in mine.into_iter().flatten() {
        drop(dispose(contents));
    }
}
