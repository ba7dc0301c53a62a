// Appended to the shim's runtime, for what no caller can arrange on demand.

use std::sync::atomic::AtomicUsize;
use std::sync::Barrier;

struct Number(u64);

impl Class for Number {
    const ID: u32 = 0;
    const NAME: &'static str = "Number";
    const SEND: bool = true;
    const SYNC: bool = true;
}

/// A handle's address, which may cross threads.
fn number() -> usize {
    own(Number(0)) as usize
}

#[test]
fn rustc_decides_send_and_sync() {
    assert_eq!((Probe::<String>::SEND, Probe::<String>::SYNC), (true, true));
    assert_eq!((Probe::<Cell<u8>>::SEND, Probe::<Cell<u8>>::SYNC), (true, false));
    assert_eq!((Probe::<MutexGuard<u8>>::SEND, Probe::<MutexGuard<u8>>::SYNC), (false, true));
    assert!(Probe::of(&(0..1)).is_send() && !Probe::of(&std::iter::once(std::rc::Rc::new(0))).is_send());
}

#[test]
fn writers_on_many_threads_never_overlap() {
    let (handle, accepted) = (number(), AtomicUsize::new(0));
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| {
                for _ in 0..2_000 {
                    let scope = Scope::default();
                    match unsafe { scope.write::<Number>(handle as _) } {
                        Ok(number) => {
                            let seen = number.0;
                            std::thread::yield_now();
                            number.0 = seen + 1;
                            accepted.fetch_add(1, Ordering::Relaxed);
                        }
                        Err(failure) => assert_eq!(failure.kind, Kind::Borrowed),
                    }
                }
            });
        }
    });
    let scope = Scope::default();
    assert_eq!(unsafe { scope.read::<Number>(handle as _) }.ok().unwrap().0, accepted.into_inner() as u64);
}

#[test]
fn a_loan_waits_for_other_threads() {
    let (mut lent, entered) = (Number(0), Barrier::new(2));
    let loan = Arc::new(Scope::default());
    let handle = loan.view_mut(&mut lent) as usize;
    std::thread::scope(|threads| {
        threads.spawn(|| {
            let scope = Scope::default();
            let number = unsafe { scope.write::<Number>(handle as _) }.ok().unwrap();
            entered.wait();
            std::thread::sleep(Duration::from_millis(50));
            number.0 = 1;
        });
        entered.wait();
        drop(loan);
        assert_eq!(lent.0, 1);
    });
}

#[test]
fn a_million_views_of_views_are_released() {
    let root = number() as *const Handle;
    let mut handle = root;
    for _ in 0..1_000_000 {
        let keep = Scope::lasting();
        let view = keep.view(unsafe { keep.read::<Number>(handle) }.ok().unwrap());
        if handle != root {
            unsafe { free(handle) };
        }
        handle = view;
    }
    assert!(unsafe { idle::<Number>(root) }.is_none());
    unsafe { free(handle) };
    assert!(unsafe { idle::<Number>(root) }.is_some());
}

#[test]
fn a_payload_that_panics_again_stays_inside() {
    struct Grenade;
    impl Drop for Grenade {
        fn drop(&mut self) {
            resume_unwind(Box::new(Grenade))
        }
    }
    let failure = unsafe { Box::from_raw(run(|| resume_unwind(Box::new(Grenade)))) };
    assert_eq!(failure.kind, Kind::Panic);
}

#[test]
fn an_error_is_told_by_display_then_debug_then_name() {
    struct Silent;
    assert_eq!((&&&Message(&"a")).text(), "a");
    assert_eq!((&&&Message(&["a"])).text(), "[\"a\"]");
    assert!((&&&Message(&Silent)).text().ends_with("Silent"));
}

#[test]
fn times_round_trip_on_both_sides_of_the_epoch() {
    for parts in [(0, 0), (5, 1), (-1, 999_999_999), (-7, 0)] {
        assert_eq!(system_time(parts).ok().map(since_epoch), Some(parts));
    }
    assert!(system_time((0, 1_000_000_000)).is_err());
}
