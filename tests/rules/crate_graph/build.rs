fn main() {
    let out_dir = std::env::var("OUT_DIR").unwrap();
    std::fs::write(format!("{out_dir}/built.rs"), "pub const BUILT_LENGTH: usize = 9;").unwrap();
    println!("cargo:rustc-cfg=from_build_script");
    println!("cargo:rustc-env=SCRIPT_SYMBOL=named_by_script");
}
