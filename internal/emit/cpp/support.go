package cpp

// As in the bitflags crate, ~ sets no bit that has no name.
const flagOperators = `#ifndef RUSTFFI_FLAG_OPERATORS
#define RUSTFFI_FLAG_OPERATORS(F, Bits, all) \
  constexpr F operator|(F a, F b) noexcept { \
    return static_cast<F>(static_cast<Bits>(a) | static_cast<Bits>(b)); \
  } \
  constexpr F operator&(F a, F b) noexcept { \
    return static_cast<F>(static_cast<Bits>(a) & static_cast<Bits>(b)); \
  } \
  constexpr F operator^(F a, F b) noexcept { \
    return static_cast<F>(static_cast<Bits>(a) ^ static_cast<Bits>(b)); \
  } \
  constexpr F &operator|=(F &a, F b) noexcept { return a = a | b; } \
  constexpr F &operator&=(F &a, F b) noexcept { return a = a & b; } \
  constexpr F &operator^=(F &a, F b) noexcept { return a = a ^ b; } \
  constexpr F operator~(F a) noexcept { return (a & static_cast<F>(all)) ^ static_cast<F>(all); } \
  constexpr bool operator!(F a) noexcept { return a == F{}; }
#endif
`

const flagStructOperators = `#ifndef RUSTFFI_FLAG_STRUCT_OPERATORS
#define RUSTFFI_FLAG_STRUCT_OPERATORS(F, Bits, all) \
  constexpr F operator|(F a, F b) noexcept { return {static_cast<Bits>(a.bits | b.bits)}; } \
  constexpr F operator&(F a, F b) noexcept { return {static_cast<Bits>(a.bits & b.bits)}; } \
  constexpr F operator^(F a, F b) noexcept { return {static_cast<Bits>(a.bits ^ b.bits)}; } \
  constexpr F &operator|=(F &a, F b) noexcept { return a = a | b; } \
  constexpr F &operator&=(F &a, F b) noexcept { return a = a & b; } \
  constexpr F &operator^=(F &a, F b) noexcept { return a = a ^ b; } \
  constexpr F operator~(F a) noexcept { return {static_cast<Bits>((a.bits & (all)) ^ (all))}; } \
  constexpr bool operator!(F a) noexcept { return a.bits == 0; } \
  constexpr bool operator==(F a, F b) noexcept { return a.bits == b.bits; } \
  constexpr bool operator!=(F a, F b) noexcept { return a.bits != b.bits; }
#endif
`

const assignTemplates = `#ifndef RUSTFFI_DEFINED_ASSIGN
#define RUSTFFI_DEFINED_ASSIGN
namespace rustffi {
template <class T>
void assign(T &to, const T &from) noexcept { to = from; }
template <class T, size_t N>
void assign(T (&to)[N], const T (&from)[N]) noexcept {
  for (size_t i = 0; i < N; ++i) rustffi::assign(to[i], from[i]);
}
}  // namespace rustffi
#endif
`

func (w *writer) defineSupport() {
	if w.usesFlags {
		w.Support("flags")
		w.Put(flagOperators)
	}
	if w.usesFlagStructs {
		w.Support("flag structs")
		w.Put(flagStructOperators)
	}
	if w.usesAssign {
		w.Support("assign")
		w.Put(assignTemplates)
	}
}
