/// A value in its C form.
pub trait Wire {
    /// Frees the strings and lists in a value that went out.
    unsafe fn free(&self) {}
}

impl<T> Wire for MaybeUninit<T> {}
impl Wire for *const Handle {}

#[repr(C)]
pub struct Text {
    pub data: *const u8,
    pub len: usize,
}

impl Text {
    pub fn new(text: &str) -> Text {
        let mut bytes = Vec::with_capacity(text.len() + 1);
        bytes.extend_from_slice(text.as_bytes());
        bytes.push(0);
        Text { data: Box::into_raw(bytes.into_boxed_slice()) as *const u8, len: text.len() }
    }

    #[inline]
    pub fn view(text: &str) -> Text {
        Text { data: text.as_ptr(), len: text.len() }
    }

    #[inline]
    pub unsafe fn get<'a>(&self) -> Outcome<&'a str> {
        match std::str::from_utf8(List { data: self.data, len: self.len }.get()?) {
            Ok(text) => Ok(text),
            Err(error) => invalid(format_args!("a string is not UTF-8 at byte {}", error.valid_up_to())),
        }
    }

    pub fn range(&self) -> Range<usize> {
        List { data: self.data, len: self.len }.range()
    }
}

impl Wire for Text {
    unsafe fn free(&self) {
        if !self.data.is_null() {
            drop(Box::from_raw(slice_from_raw_parts_mut(self.data as *mut u8, self.len + 1)));
        }
    }
}

#[repr(C)]
pub struct List<T> {
    pub data: *const T,
    pub len: usize,
}

impl<T> List<T> {
    pub fn new(elements: impl Iterator<Item = T>) -> List<T> {
        let elements: Box<[T]> = elements.collect();
        match elements.len() {
            0 => List { data: null(), len: 0 },
            len => List { data: Box::into_raw(elements) as *const T, len },
        }
    }

    /// `E` is `T`, or the plain value that `T` holds.
    #[inline]
    pub fn view<E>(elements: &[E]) -> List<T> {
        List { data: elements.as_ptr().cast(), len: elements.len() }
    }

    #[inline]
    pub fn view_mut<E>(elements: &mut [E]) -> List<T> {
        List { data: elements.as_mut_ptr() as *const T, len: elements.len() }
    }

    #[inline]
    fn start(&self) -> Outcome<*mut T> {
        if self.len == 0 {
            Ok(NonNull::dangling().as_ptr())
        } else if self.data.is_null() || !self.data.is_aligned() || self.len > isize::MAX as usize / size_of::<T>() {
            invalid(format_args!("a string or list is null, misaligned or too long"))
        } else {
            Ok(self.data as *mut T)
        }
    }

    #[inline]
    pub unsafe fn get<'a>(&self) -> Outcome<&'a [T]> {
        self.cast()
    }

    pub unsafe fn exactly<'a>(&self, len: usize) -> Outcome<&'a [T]> {
        if self.len != len {
            return invalid(format_args!("a list has {} elements and must have {}", self.len, len));
        }
        self.get()
    }

    #[inline]
    pub unsafe fn cast<'a, E>(&self) -> Outcome<&'a [E]> {
        Ok(std::slice::from_raw_parts(self.start()?.cast(), self.len))
    }

    #[inline]
    pub unsafe fn cast_mut<'a, E>(&self) -> Outcome<&'a mut [E]> {
        Ok(std::slice::from_raw_parts_mut(self.start()?.cast(), self.len))
    }

    pub fn range(&self) -> Range<usize> {
        let start = self.data as usize;
        start..start.saturating_add(self.len.saturating_mul(size_of::<T>()))
    }
}

impl<T: Wire> Wire for List<T> {
    unsafe fn free(&self) {
        if !self.data.is_null() {
            for element in Box::from_raw(slice_from_raw_parts_mut(self.data as *mut T, self.len)).iter() {
                element.free();
            }
        }
    }
}

#[repr(C)]
pub struct Maybe<T> {
    pub present: u8,
    pub value: MaybeUninit<T>,
}

impl<T> Maybe<T> {
    #[inline]
    pub fn new(value: Option<T>) -> Maybe<T> {
        Maybe { present: value.is_some() as u8, value: value.map_or(MaybeUninit::zeroed(), MaybeUninit::new) }
    }

    #[inline]
    pub unsafe fn get(&self) -> Option<&T> {
        (self.present != 0).then(|| self.value.assume_init_ref())
    }
}

impl<T: Wire> Wire for Maybe<T> {
    unsafe fn free(&self) {
        if let Some(value) = self.get() {
            value.free();
        }
    }
}

/// Reads a parameter that is passed by pointer.
#[inline]
pub unsafe fn read<T>(pointer: *const T) -> Outcome<T> {
    if pointer.is_null() {
        return invalid(format_args!("an argument is null"));
    }
    Ok(pointer.read_unaligned())
}

#[inline]
pub fn disjoint(a: Range<usize>, b: Range<usize>) -> Outcome {
    if a.start.max(b.start) < a.end.min(b.end) {
        return Err(failure(Kind::Borrowed, "a buffer that Rust changes overlaps another argument"));
    }
    Ok(())
}

#[inline]
pub fn character(code: u32) -> Outcome<char> {
    char::from_u32(code).map_or_else(|| invalid(format_args!("{:#x} is not a Unicode scalar value", code)), Ok)
}

pub fn nonzero<T>(number: Option<T>) -> Outcome<T> {
    number.map_or_else(|| invalid(format_args!("a number must not be zero")), Ok)
}

pub fn duration((seconds, nanoseconds): (u64, u32)) -> Outcome<Duration> {
    if nanoseconds >= 1_000_000_000 {
        return invalid(format_args!("{} nanoseconds are a second or more", nanoseconds));
    }
    Ok(Duration::new(seconds, nanoseconds))
}

pub fn system_time((seconds, nanoseconds): (i64, u32)) -> Outcome<SystemTime> {
    let (whole, part) = (Duration::from_secs(seconds.unsigned_abs()), duration((0, nanoseconds))?);
    let time = if seconds < 0 { UNIX_EPOCH.checked_sub(whole) } else { UNIX_EPOCH.checked_add(whole) };
    time.and_then(|time| time.checked_add(part)).map_or_else(|| invalid(format_args!("the time {} is out of range", seconds)), Ok)
}

/// Whole seconds, rounded down, and the nanoseconds after them.
pub fn since_epoch(time: SystemTime) -> (i64, u32) {
    let nanoseconds = time.duration_since(UNIX_EPOCH).map_or_else(|before| -(before.duration().as_nanos() as i128), |after| after.as_nanos() as i128);
    (nanoseconds.div_euclid(1_000_000_000) as i64, nanoseconds.rem_euclid(1_000_000_000) as u32)
}

/// The length has been checked.
pub fn array<T, const N: usize>(elements: Vec<T>) -> [T; N] {
    let mut elements = elements.into_iter();
    std::array::from_fn(|_| elements.next().unwrap())
}

pub fn path_text(path: &std::path::Path) -> &str {
    path.to_str().unwrap_or_else(|| panic!("the path {:?} is not UTF-8", path))
}

pub fn hash(value: &impl std::hash::Hash) -> u64 {
    let mut hasher = std::collections::hash_map::DefaultHasher::new();
    value.hash(&mut hasher);
    std::hash::Hasher::finish(&hasher)
}

/// An enum without fields, which crosses as an integer.
pub trait Enum: Sized {
    type Wire;
    fn from_wire(wire: Self::Wire) -> Outcome<Self>;
    fn to_wire(&self) -> Self::Wire;
}

/// A type that crosses as its own bytes.
pub trait Plain: Sized {
    /// Fails unless the bytes are a value of the type.
    #[inline]
    unsafe fn check(_: *const Self) -> Outcome {
        Ok(())
    }
}

macro_rules! numbers {
    ($($number:ty)*) => { $(impl Plain for $number {} impl Wire for $number {})* };
}
numbers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64);

impl Plain for bool {
    unsafe fn check(value: *const bool) -> Outcome {
        match *value.cast::<u8>() {
            0 | 1 => Ok(()),
            byte => invalid(format_args!("{} is not a bool", byte)),
        }
    }
}

impl Plain for char {
    unsafe fn check(value: *const char) -> Outcome {
        character(*value.cast()).map(drop)
    }
}

impl<T: Plain, const N: usize> Plain for [T; N] {
    #[inline]
    unsafe fn check(value: *const Self) -> Outcome {
        (0..N).try_for_each(|index| T::check(value.cast::<T>().add(index)))
    }
}

/// Copies before it checks, because foreign code may write meanwhile.
#[inline]
pub unsafe fn plain<T: Plain>(wire: &MaybeUninit<T>) -> Outcome<T> {
    let copy = std::ptr::read(wire);
    T::check(copy.as_ptr())?;
    Ok(copy.assume_init())
}

/// A plain value that Rust changes, written back however the call ends.
pub struct Place<T> {
    pub value: T,
    home: *mut T,
}

impl<T: Plain> Place<T> {
    #[inline]
    pub unsafe fn new(home: *mut MaybeUninit<T>) -> Outcome<Place<T>> {
        Ok(Place { value: plain(&read(home)?)?, home: home.cast() })
    }
}

impl<T> Drop for Place<T> {
    fn drop(&mut self) {
        unsafe { self.home.write_unaligned(std::ptr::read(&self.value)) }
    }
}
