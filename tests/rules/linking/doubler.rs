extern "C" {
    fn add_in_c(a: i32, b: i32) -> i32;
}

#[no_mangle]
pub extern "C" fn doubled(value: i32) -> i32 {
    let text = value.to_string();
    unsafe { add_in_c(value, text.parse().unwrap()) }
}
