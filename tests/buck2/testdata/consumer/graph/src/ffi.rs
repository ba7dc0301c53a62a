#[repr(C)]
#[derive(marks::Marked)]
pub struct Track {
    #[cfg(feature = "tagged")]
    pub tag: u8,
    #[cfg(flagged)]
    pub flag: u16,
    #[cfg(probed)]
    pub probe: u32,
    #[cfg(debug_assertions)]
    pub checks: u64,
    pub slots: [u8; crate::SLOTS],
    pub span: spans::Span,
}

#[no_mangle]
pub extern "C" fn track_length(track: &Track) -> units::Metres {
    units::Metres(track.span.end.0 - track.span.start.0 + u64::from(track.probe))
}

#[no_mangle]
pub extern "C" fn span_is_empty(span: spans::Span) -> bool {
    span.start.0 == span.end.0
}
