package cpp

var runtimeIncludes = []string{
	"<cstdio>", "<cstdlib>", "<exception>", "<functional>", "<initializer_list>", "<iosfwd>", "<iterator>", "<memory>",
	"<optional>", "<stdexcept>", "<string>", "<string_view>", "<tuple>", "<type_traits>", "<utility>", "<variant>", "<vector>",
}

// runtime is what the safe layers of all crates share. A change that older
// headers cannot use needs a new number in the guard and the inline namespace.
const runtime = `#ifndef RUSTFFI_DEFINED_RUNTIME_1
#define RUSTFFI_DEFINED_RUNTIME_1
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define RUSTFFI_EXCEPTIONS 1
#else
#define RUSTFFI_EXCEPTIONS 0
#endif
#if defined(__GNUC__) || defined(__clang__)
#define RUSTFFI_COLD __attribute__((__cold__))
#else
#define RUSTFFI_COLD
#endif

namespace rustffi {
inline namespace v1 {
` + runtimeErrors + runtimeViews + runtimeCallables + runtimePlumbing + `
}  // namespace v1
}  // namespace rustffi
#endif
`

const runtimeErrors = `
/** The base of what a call throws. Without exceptions, the call prints the text and aborts. */
class exception : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/** Rust panicked. */
class panic : public exception {
 public:
  using exception::exception;
};

/** Rust refused the call: an invalid value, or an object that is moved from, borrowed or another thread's. */
class misuse : public exception {
 public:
  using exception::exception;
};

/** The value of an Err was asked for. */
class bad_expected_access : public exception {
 public:
  using exception::exception;
};

template <class Exception>
[[noreturn]] RUSTFFI_COLD void raise_error(const std::string &text) {
#if RUSTFFI_EXCEPTIONS
  throw Exception(text);
#else
  std::fprintf(stderr, "%s: %s\n", std::is_same_v<Exception, panic> ? "Rust panicked" : "error", text.c_str());
  std::abort();
#endif
}

/** An error of which only the Display text is known. */
class text_error {
 public:
  explicit text_error(std::string text) noexcept : text_(std::move(text)) {}
  const std::string &to_string() const noexcept { return text_; }
  template <class Traits>
  friend std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, const text_error &e) {
    return out << std::basic_string_view<char, Traits>(e.text_.data(), e.text_.size());
  }

 private:
  std::string text_;
};

/** An Err, and its Display text. */
template <class E>
struct unexpected {
  explicit unexpected(E value, std::string text = "error") : error(std::move(value)), message(std::move(text)) {}
  E error;
  std::string message;
};

/** Rust's Result, with the members of std::expected. */
template <class T, class E>
class [[nodiscard]] expected {
  using stored = std::conditional_t<std::is_void_v<T>, std::monostate, T>;

 public:
  using value_type = T;
  using error_type = E;

  template <class U = T, std::enable_if_t<std::is_void_v<U>, int> = 0>
  expected() noexcept {}
  template <class U = stored, std::enable_if_t<std::is_convertible_v<U, stored>, int> = 0>
  expected(U &&value) : state_(std::in_place_index<0>, std::forward<U>(value)) {}
  expected(unexpected<E> error) : state_(std::in_place_index<1>, std::move(error)) {}

  bool has_value() const noexcept { return state_.index() == 0; }
  explicit operator bool() const noexcept { return has_value(); }

  /** Throws bad_expected_access for an Err, as * and -> do. */
  stored &value() & { return *value_in(state_); }
  const stored &value() const & { return *value_in(state_); }
  stored value() && { return std::move(*value_in(state_)); }
  stored &operator*() & { return value(); }
  const stored &operator*() const & { return value(); }
  stored operator*() && { return std::move(value()); }
  stored *operator->() { return value_in(state_); }
  const stored *operator->() const { return value_in(state_); }
  template <class U>
  stored value_or(U &&other) const & { return has_value() ? value() : static_cast<stored>(std::forward<U>(other)); }
  template <class U>
  stored value_or(U &&other) && { return has_value() ? std::move(value()) : static_cast<stored>(std::forward<U>(other)); }

  /** Throws bad_expected_access for an Ok. */
  E &error() & { return error_in(state_)->error; }
  const E &error() const & { return error_in(state_)->error; }
  E error() && { return std::move(error_in(state_)->error); }
  /** The Display text of the error. */
  const std::string &message() const { return error_in(state_)->message; }

 private:
  template <class State>
  static auto *value_in(State &state) {
    if (auto *value = std::get_if<0>(&state)) return value;
    raise_error<bad_expected_access>(error_in(state)->message);
  }
  template <class State>
  static auto *error_in(State &state) {
    if (auto *error = std::get_if<1>(&state)) return error;
    raise_error<bad_expected_access>("the result is not an error");
  }

  std::variant<stored, unexpected<E>> state_;
};
`

const runtimeViews = `
/** Elements that lie side by side, and are not copied: Rust's &[T] or &mut [T]. */
template <class T>
class span {
 public:
  using value_type = std::remove_const_t<T>;

  constexpr span() noexcept = default;
  template <class U, std::enable_if_t<std::is_convertible_v<U (*)[], T (*)[]>, int> = 0>
  constexpr span(U *data, size_t size) noexcept : data_(data), size_(size) {}
  template <class Range, class U = std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>,
            std::enable_if_t<std::is_convertible_v<U (*)[], T (*)[]>, int> = 0>
  constexpr span(Range &&range) noexcept : data_(std::data(range)), size_(std::size(range)) {}
  template <class U = T, std::enable_if_t<std::is_const_v<U>, int> = 0>
  constexpr span(std::initializer_list<value_type> values) noexcept : span(std::data(values), values.size()) {}

  constexpr T *data() const noexcept { return data_; }
  constexpr size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr T *begin() const noexcept { return data_; }
  constexpr T *end() const noexcept { return data_ + size_; }
  constexpr T &operator[](size_t index) const noexcept { return data_[index]; }

 private:
  T *data_ = nullptr;
  size_t size_ = 0;
};

/** An argument made of any container whose elements convert to T. It refers to their contents. */
template <class T>
class list {
 public:
  list() = default;
  list(std::initializer_list<T> values) : values_(values) {}
  template <class Range, class Element = decltype(*std::begin(std::declval<Range &>())),
            std::enable_if_t<std::is_convertible_v<Element, T> && (std::is_lvalue_reference_v<Element> || std::is_scalar_v<T>), int> = 0>
  list(Range &&range) {
    for (auto &&value : range) values_.push_back(value);
  }

  size_t size() const noexcept { return values_.size(); }
  auto begin() const noexcept { return values_.begin(); }
  auto end() const noexcept { return values_.end(); }

 private:
  std::vector<T> values_;
};

/** A reference inside an argument. */
template <class T>
class ref {
 public:
  ref(T &value) noexcept : pointer_(std::addressof(value)) {}
  T &get() const noexcept { return *pointer_; }

 private:
  T *pointer_;
};

/** Walks a Rust iterator once. */
template <class Source, class Item>
class iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Item;
  using difference_type = ptrdiff_t;
  using pointer = Item *;
  using reference = Item &;

  iterator() = default;
  explicit iterator(Source &source) : source_(std::shared_ptr<Source>(), &source) { ++*this; }
  explicit iterator(Source &&source) : source_(std::make_shared<Source>(std::move(source))) { ++*this; }

  Item &operator*() const noexcept { return *item_; }
  Item *operator->() const noexcept { return std::addressof(*item_); }
  iterator &operator++() {
    item_.reset();
    item_ = item_of(source_->next());
    return *this;
  }
  iterator operator++(int) {
    iterator before = std::move(*this);
    source_ = before.source_;
    ++*this;
    return before;
  }
  bool operator==(const iterator &other) const noexcept { return item_.has_value() == other.item_.has_value(); }
  bool operator!=(const iterator &other) const noexcept { return !(*this == other); }

 private:
  static std::optional<Item> item_of(std::optional<Item> item) { return item; }
  template <class E>
  static std::optional<Item> item_of(expected<std::optional<Item>, E> item) { return std::move(item).value(); }

  std::shared_ptr<Source> source_;
  mutable std::optional<Item> item_;
};
`

const runtimeCallables = `
template <class Signature>
class function_ref;

/** Any callable, which Rust uses only during the call. */
template <class R, class... Arguments>
class function_ref<R(Arguments...)> {
 public:
  template <class F, std::enable_if_t<!std::is_base_of_v<function_ref, std::decay_t<F>> && std::is_invocable_r_v<R, F &, Arguments...>, int> = 0>
  function_ref(F &&callable) noexcept : call_(&call<std::remove_reference_t<F>>) {
    if constexpr (std::is_function_v<std::remove_reference_t<F>>) {
      target_ = reinterpret_cast<void *>(&callable);
    } else {
      target_ = const_cast<std::decay_t<F> *>(std::addressof(callable));
    }
  }

  R operator()(Arguments... arguments) const { return call_(target_, std::forward<Arguments>(arguments)...); }

 private:
  template <class F>
  static R call(void *target, Arguments... arguments) {
    if constexpr (std::is_void_v<R>) {
      std::invoke(*reinterpret_cast<F *>(target), std::forward<Arguments>(arguments)...);
    } else {
      return std::invoke(*reinterpret_cast<F *>(target), std::forward<Arguments>(arguments)...);
    }
  }

  void *target_;
  R (*call_)(void *, Arguments...);
};

template <class Signature>
class function;

/** Any callable, even one that cannot be copied, which Rust may keep. */
template <class R, class... Arguments>
class function<R(Arguments...)> {
 public:
  template <class F, std::enable_if_t<!std::is_same_v<function, std::decay_t<F>> && std::is_invocable_r_v<R, std::decay_t<F> &, Arguments...>, int> = 0>
  function(F &&callable) : owner_(std::make_shared<std::decay_t<F>>(std::forward<F>(callable))), call_(*static_cast<std::decay_t<F> *>(owner_.get())) {}

  R operator()(Arguments... arguments) const { return call_(std::forward<Arguments>(arguments)...); }

 private:
  std::shared_ptr<void> owner_;
  function_ref<R(Arguments...)> call_;
};
`

const runtimePlumbing = `
/** The rest is for the generated code. */
struct access {
  struct key {
    explicit key() = default;
  };
  template <class T, class Handle>
  static T adopt(Handle *handle) noexcept { return T(key{}, handle); }
  template <class T>
  static auto *handle(const T &object) noexcept { return object.handle_; }
  template <class T>
  static auto *handle(const ref<T> &object) noexcept { return object.get().handle_; }
};

template <class Wire, class Free>
std::unique_ptr<Wire, Free> free_later(Wire *wire, Free release) noexcept { return {wire, release}; }

/** Holds the C form of arguments until the call has ended. */
class scratch {
 public:
  template <class T>
  T *make(size_t count) {
    block made(new T[count](), [](void *data) { delete[] static_cast<T *>(data); });
    return static_cast<T *>(blocks_.emplace_back(std::move(made)).get());
  }

 private:
  using block = std::unique_ptr<void, void (*)(void *)>;
  std::vector<block> blocks_;
};

/** Set by a trait's method that was not overridden, so that Rust runs its own. */
inline thread_local bool wants_default = false;
`
