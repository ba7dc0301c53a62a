enum class StockError_Tag : uint32_t {
  Unknown = 0,
  Shortage = 1,
};

/** Why goods could not be taken. */
class StockError {
 public:
  StockError(StockError &&other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  StockError &operator=(StockError other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~StockError() {
    if (handle_) detail::inventory_StockError_free(handle_);
  }

  /** The item has never been in stock. */
  static StockError Unknown(std::string_view item);
  /** There are fewer than were asked for. */
  static StockError Shortage(std::string_view item, uint32_t missing);
  std::string to_string() const;
  std::string debug_string() const;
  StockError_Tag tag() const;
  bool is_Unknown() const;
  std::optional<StockError_Unknown_Body> as_Unknown() const;
  bool is_Shortage() const;
  std::optional<StockError_Shortage_Body> as_Shortage() const;

 private:
  friend struct rustffi::access;
  StockError(rustffi::access::key, detail::inventory_StockError *handle) noexcept : handle_(handle) {}
  uint32_t variant_index() const;
  std::string Unknown_item() const;
  std::string Shortage_item() const;
  uint32_t Shortage_missing() const;

  detail::inventory_StockError *handle_;
};

/** Counts goods, and reports those that run low. */
class Inventory {
 public:
  /** Makes an empty inventory. */
  explicit Inventory(uint32_t threshold);
  Inventory(Inventory &&other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Inventory &operator=(Inventory other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Inventory() {
    if (handle_) detail::inventory_Inventory_free(handle_);
  }

  /** Sets what is called with an item and its count when it runs low. */
  void on_low(rustffi::function<void(std::string_view, uint32_t)> callback);
  /** Puts goods in. */
  void add(std::string_view item, uint32_t count);
  /** Takes goods out, and returns how many are left. */
  rustffi::expected<uint32_t, StockError> take(std::string_view item, uint32_t count);
  /** Lists each item with its count, by name. */
  std::vector<std::tuple<std::string, uint32_t>> items() const;
  /** An item with fewer than this is low. */
  uint32_t threshold() const;
  void set_threshold(uint32_t value);

 private:
  friend struct rustffi::access;
  Inventory(rustffi::access::key, detail::inventory_Inventory *handle) noexcept : handle_(handle) {}
  static Inventory new_(uint32_t threshold);

  detail::inventory_Inventory *handle_;
};

struct StockError_Unknown_Body {
  std::string item;
};

struct StockError_Shortage_Body {
  std::string item;
  uint32_t missing;
};

namespace detail {

struct callbacks {
  static void Kept_Fn_Str_u32_0_call(void *context, void *call, const char *p0, size_t p1, uint32_t p2) noexcept;
};

inline std::string lift_Str(const inventory_Str &wire) {
  return std::string(std::string_view(wire.data, wire.len));
}

inline std::string lift_Ref_Str(const inventory_Str &wire) {
  return std::string(std::string_view(wire.data, wire.len));
}

inline inventory_Fn_Str_u32 lower_Kept_Fn_Str_u32(const rustffi::function<void(std::string_view, uint32_t)> &value) {
  using Context = rustffi::function<void(std::string_view, uint32_t)>;
  return {
      const_cast<Context *>(&value),
      [](void *context) -> void * { return new Context(*static_cast<Context *>(context)); },
      [](void *context) { delete static_cast<Context *>(context); },
      callbacks::Kept_Fn_Str_u32_0_call,
  };
}

inline std::tuple<std::string, uint32_t> lift_Tuple_Str_u32(const inventory_Tuple_Str_u32 &wire) {
  return {lift_Str(wire._0), wire._1};
}

inline std::vector<std::tuple<std::string, uint32_t>> lift_List_Tuple_Str_u32(const inventory_List_Tuple_Str_u32 &wire) {
  std::vector<std::tuple<std::string, uint32_t>> items;
  items.reserve(wire.len);
  for (size_t i = 0; i < wire.len; ++i) items.push_back(lift_Tuple_Str_u32(wire.data[i]));
  return items;
}

inline void callbacks::Kept_Fn_Str_u32_0_call(void *context, void *call, const char *p0, size_t p1, uint32_t p2) noexcept {
  shelter(call, [&] {
    auto &target = *static_cast<rustffi::function<void(std::string_view, uint32_t)> *>(context);
    target(std::string_view{p0, p1}, p2);
    check(inventory_Fn_Str_u32_reply(call));
  });
}

}  // namespace detail

inline StockError StockError::Unknown(std::string_view item) {
  detail::inventory_StockError *out;
  detail::check(detail::inventory_StockError_Unknown_new(item.data(), item.size(), &out));
  return rustffi::access::adopt<StockError>(out);
}

inline StockError StockError::Shortage(std::string_view item, uint32_t missing) {
  detail::inventory_StockError *out;
  detail::check(detail::inventory_StockError_Shortage_new(item.data(), item.size(), missing, &out));
  return rustffi::access::adopt<StockError>(out);
}

inline std::string StockError::to_string() const {
  detail::inventory_Str out;
  detail::check(detail::inventory_StockError_to_string_unlocked(handle_, &out));
  const auto owner = rustffi::free_later(&out, detail::inventory_Str_free);
  return detail::lift_Str(out);
}

inline std::string StockError::debug_string() const {
  detail::inventory_Str out;
  detail::check(detail::inventory_StockError_debug_unlocked(handle_, &out));
  const auto owner = rustffi::free_later(&out, detail::inventory_Str_free);
  return detail::lift_Str(out);
}

inline uint32_t StockError::variant_index() const {
  uint32_t out;
  detail::check(detail::inventory_StockError_tag_unlocked(handle_, &out));
  return out;
}

inline std::string StockError::Unknown_item() const {
  detail::inventory_Str out;
  detail::check(detail::inventory_StockError_Unknown_get_item_unlocked(handle_, &out));
  const auto owner = rustffi::free_later(&out, detail::inventory_Str_free);
  return detail::lift_Ref_Str(out);
}

inline std::string StockError::Shortage_item() const {
  detail::inventory_Str out;
  detail::check(detail::inventory_StockError_Shortage_get_item_unlocked(handle_, &out));
  const auto owner = rustffi::free_later(&out, detail::inventory_Str_free);
  return detail::lift_Ref_Str(out);
}

inline uint32_t StockError::Shortage_missing() const {
  uint32_t out;
  detail::check(detail::inventory_StockError_Shortage_get_missing_unlocked(handle_, &out));
  return out;
}

inline StockError_Tag StockError::tag() const { return static_cast<StockError_Tag>(variant_index()); }
inline bool StockError::is_Unknown() const { return tag() == StockError_Tag::Unknown; }

inline std::optional<StockError_Unknown_Body> StockError::as_Unknown() const {
  if (!is_Unknown()) return std::nullopt;
  return StockError_Unknown_Body{Unknown_item()};
}

inline bool StockError::is_Shortage() const { return tag() == StockError_Tag::Shortage; }

inline std::optional<StockError_Shortage_Body> StockError::as_Shortage() const {
  if (!is_Shortage()) return std::nullopt;
  return StockError_Shortage_Body{Shortage_item(), Shortage_missing()};
}

template <class Traits>
std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, const StockError &a) {
  const std::string text(a.to_string());
  return out << std::basic_string_view<char, Traits>(text.data(), text.size());
}

inline void Inventory::on_low(rustffi::function<void(std::string_view, uint32_t)> callback) {
  const auto callback_wire = detail::lower_Kept_Fn_Str_u32(callback);
  detail::check(detail::inventory_Inventory_on_low(handle_, &callback_wire));
}

inline void Inventory::add(std::string_view item, uint32_t count) {
  detail::check(detail::inventory_Inventory_add(handle_, item.data(), item.size(), count));
}

inline rustffi::expected<uint32_t, StockError> Inventory::take(std::string_view item, uint32_t count) {
  uint32_t out;
  detail::inventory_StockError *error;
  if (auto *failure = detail::inventory_Inventory_take(handle_, item.data(), item.size(), count, &out, &error)) {
    auto text = detail::error_text(failure);
    return rustffi::unexpected(rustffi::access::adopt<StockError>(error), std::move(text));
  }
  return out;
}

inline std::vector<std::tuple<std::string, uint32_t>> Inventory::items() const {
  detail::inventory_List_Tuple_Str_u32 out;
  detail::check(detail::inventory_Inventory_items(handle_, &out));
  const auto owner = rustffi::free_later(&out, detail::inventory_List_Tuple_Str_u32_free);
  return detail::lift_List_Tuple_Str_u32(out);
}

inline uint32_t Inventory::threshold() const {
  uint32_t out;
  detail::check(detail::inventory_Inventory_get_threshold(handle_, &out));
  return out;
}

inline void Inventory::set_threshold(uint32_t value) {
  detail::check(detail::inventory_Inventory_set_threshold(handle_, value));
}

inline Inventory Inventory::new_(uint32_t threshold) {
  detail::inventory_Inventory *out;
  detail::check(detail::inventory_Inventory_new(threshold, &out));
  return rustffi::access::adopt<Inventory>(out);
}

inline Inventory::Inventory(uint32_t threshold) : Inventory(Inventory::new_(threshold)) {}

/* These fail under a #pragma pack, and on a platform that the header is not for. */
static_assert(sizeof(detail::inventory_Str) == 16 && alignof(detail::inventory_Str) == 8);
static_assert(sizeof(detail::inventory_Failure) == 32 && alignof(detail::inventory_Failure) == 8);
static_assert(sizeof(detail::inventory_Fn_Str_u32) == 32 && alignof(detail::inventory_Fn_Str_u32) == 8);
static_assert(sizeof(detail::inventory_Tuple_Str_u32) == 24 && alignof(detail::inventory_Tuple_Str_u32) == 8);
static_assert(sizeof(detail::inventory_List_Tuple_Str_u32) == 16 && alignof(detail::inventory_List_Tuple_Str_u32) == 8);

}  // namespace inventory

#endif /* RUSTFFI_INVENTORY_HPP */
