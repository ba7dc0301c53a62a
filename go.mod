module rules_rust_ffi

go 1.24
