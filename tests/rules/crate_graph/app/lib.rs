mod generated;
mod written;

include!(concat!(env!("OUT_DIR"), "/built.rs"));

pub use renamed_middle::answer;

#[derive(derives::Nothing)]
#[repr(C)]
pub struct Report {
    pub leaf: renamed_middle::Leaf,
    pub grouped: grouped::Grouped,
    pub written: [u8; written::LENGTH],
    pub generated: [u8; generated::LENGTH],
    pub built: [u8; BUILT_LENGTH],
    pub included: with_data::Included,
    #[cfg(feature = "extra-field")]
    pub by_feature: u8,
    #[cfg(one_word)]
    pub by_one_word: u8,
    #[cfg(two_words = "yes")]
    pub by_two_words: u8,
    #[cfg(from_flag_file)]
    pub by_flag_file: u8,
    #[cfg(from_build_script)]
    pub by_build_script: u8,
    #[cfg(debug_assertions)]
    pub by_compilation_mode: u8,
}

#[export_name = env!("ATTRIBUTE_SYMBOL")]
pub extern "C" fn report_size() -> usize {
    std::mem::size_of::<Report>()
}

#[export_name = env!("FILE_SYMBOL")]
pub extern "C" fn second_line() -> u8 {
    env!("TWO_LINES").as_bytes()[4]
}

#[export_name = env!("SCRIPT_SYMBOL")]
pub extern "C" fn last_field(report: &Report) -> u8 {
    report.by_build_script
}
