package model

// ShimCrate is the Rust side of a Safe.
type ShimCrate struct{}

// ShimClass is the Rust side of a SafeClass.
type ShimClass struct{}

// ShimCall is the Rust side of a SafeFunction.
type ShimCall struct{}

// ShimInterface is the Rust side of a SafeInterface.
type ShimInterface struct{}

// ShimMethod is the Rust side of a SafeMethod.
type ShimMethod struct{}
