#[repr(C)]
pub struct Counter {
    pub step: u8,
    pub total: u64,
}

/// Allocates, so that the link needs the allocator and the standard library.
#[no_mangle]
pub extern "C" fn counter_advance(counter: Counter, times: usize) -> Counter {
    let steps = std::hint::black_box(vec![u64::from(counter.step); times]);
    Counter { total: counter.total + steps.iter().sum::<u64>(), ..counter }
}
