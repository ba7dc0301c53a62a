// Every row of the safe layer's table. It compiles with and without exceptions.
#include "showcase.hpp"

#include <array>
#include <map>
#include <sstream>
#include <thread>
#include <unordered_set>

#include "expect.h"

using namespace showcase;
using Strings = std::vector<std::string>;

static_assert(!std::is_copy_constructible_v<Desk> && std::is_nothrow_move_constructible_v<Desk> && sizeof(Desk) == sizeof(void *));
static_assert(std::is_copy_constructible_v<Counter> && std::is_abstract_v<Listener> && std::is_trivial_v<Point>);

template <class T>
std::string printed(const T &value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

int32_t negate(int32_t value) { return -value; }

struct Quiet : Listener {
  std::string name() override { return "quiet"; }
  bool on_event(std::string_view event, rustffi::span<const uint32_t> codes) override { return event == "ping" && codes[1] == 2; }
};

struct Loud : Quiet {
  std::string greeting() override { return "HELLO"; }
};

void values() {
  EXPECT(add(2, 3) == 5 && describe(true, U'é', 255, UINT64_MAX, 0.5f, 7) == "true é 255 18446744073709551615 0.5 7");
  EXPECT(next_char(U'a') == U'b' && !next_char(0xD7FF));
  EXPECT(greet("you") == "Hello, you!" && greet({}) == "Hello, !" && shout(std::string("a")) == "A");
  EXPECT(sum({1, 2, 3}) == 6 && sum({}) == 0 && sum(std::array<int32_t, 1>{4}) == 4);
  int32_t numbers[] = {1, 2};
  double_all(numbers);
  EXPECT(numbers[1] == 4 && big_endian({0, 0, 1, 2}) == 258);
  EXPECT(reversed({1, 2}) == std::vector<uint8_t>{2, 1} && squares(3) == std::vector<uint64_t>{0, 1, 4} && squares(0).empty());
  EXPECT(negated(negated({true, false})) == std::vector<bool>{true, false});
  EXPECT(join({"a", "b"}, "-") == "a-b" && join(Strings{"c", "d"}, std::nullopt) == "c d");
  EXPECT(split("a b") == Strings{"a", "b"} && !split("") && count_words(split("a b")) == 2u && !count_words(std::nullopt));
  EXPECT(word_counts("b a b").back() == std::tuple<std::string, uint32_t>("b", 2));
  EXPECT(showcase::swap({1, "x"}) == std::tuple<std::string, int32_t>("x", 1));
  const std::vector<std::vector<int16_t>> rows = {{1, 2}, {3, 4}};
  EXPECT(transpose(transpose(rows)) == rows && transpose(rows)[0][1] == 3);
  EXPECT(showcase_raw_add(1, 2) == 3);
}

void borrows_are_not_copied() {
  const std::string text = "a text that is too long to be kept inside the string object";
  const std::vector<int32_t> numbers(100);
  EXPECT(text_address(text) == reinterpret_cast<size_t>(text.data()));
  EXPECT(slice_address(numbers) == reinterpret_cast<size_t>(numbers.data()));
  const std::string_view word = first_word(text);
  EXPECT(word == "a" && word.data() == text.data());
}

void plain_values() {
  Point point = Point::new_(3, 4);
  point.scale(2);
  EXPECT(point.length() == 10 && midpoint(point, {0, 0}) == Point{3, 4} && printed(Point::default_()) == "Point { x: 0.0, y: 0.0 }");
  std::vector<Point> points = {{1, 0}, {0, 5}};
  shift_all(points, 1);
  EXPECT(farthest(points) == Point{1, 5} && !farthest({}));
  EXPECT(reading_level({true, Level::High, U'm', {}}) == Level::High);
  EXPECT(next(Color::Red) == Color::Green && printed(Color::Blue) == "blue" && next_colors({Color::Blue})[0] == Color::Red);
}

void results() {
  EXPECT(divide(6, 3).value() == 2 && *divide(6, 2) == 3 && divide(1, 0).value_or(7) == 7);
  const auto quotient = divide(1, 0);
  EXPECT(!quotient.has_value() && quotient.error() == MathError::DivisionByZero && printed(quotient.error()) == "division by zero");
  EXPECT(printed(parse_number("x").error()) == "invalid digit found in string");
  EXPECT(require_even(2) && require_even(3).message() == "3 is odd");
  const auto total = Counter("a").with_limit(1).try_add(2);
  EXPECT(total.error().as_TooBig()->limit == 1 && !total.error().as_Syntax() && printed(total.error()) == "over the limit of 1");
  EXPECT(Desk::new_("").error().is_Empty() && Desk::new_("pen")->drawer().count() == 1);
  EXPECT(std::get<1>(parse_counters("a=1,b=2")->at(1)).total() == 2);
}

void objects() {
  Counter cats("cats");
  EXPECT(cats.add(2) == 2 && cats.reset().add(5) == 5 && cats.label() == "cats" && !cats.limit());
  Counter copy = cats;
  copy.set_name("dogs");
  copy.set_limit(9);
  EXPECT(copy.name() == "dogs" && copy.limit() == 9 && cats.name() == "cats" && printed(copy) == "dogs=5");
  EXPECT(cats != copy && cats < copy && copy >= cats && !(cats > copy) && Counter() == Counter::ZERO());
  copy = cats;
  EXPECT(copy == cats && std::unordered_set<Counter>{cats, copy}.size() == 1);
  EXPECT(cats.finish() == 5 && std::move(copy).finish() == 5 && cats.total() == 5);
  EXPECT(total_of({cats, cats}, cats) == 15 && total_of(std::vector<Counter>{cats}, std::nullopt) == 5 && merge({cats, cats}) == 10);
  EXPECT(Counter::from_str("a=4")->total() == 4 && audio_Settings().volume() == 0 && video_Settings().width() == 0);

  Shape shape = Shape::Group({Shape::Tally(cats, 1), Shape::Empty(), unit_circle()});
  const auto group = shape.as_Group();
  EXPECT(shape.count() == 2 && group->_0[0].as_Tally()->_0 == cats && group->_0[2] == Shape::Circle({0, 0}, 1));
  shape.erase();
  EXPECT(shape.tag() == Shape_Tag::Empty && !shape.as_Group());
}

void iterators() {
  Strings seen;
  Desk desk("pen");
  desk.drawer_mut().put("ink");
  for (const std::string &item : desk.drawer()) seen.push_back(item);
  for (const std::string &word : Words("a b")) seen.push_back(word);
  EXPECT(seen == Strings{"pen", "ink", "a", "b"});
  Countdown countdown(3);
  EXPECT(countdown.next() == 3u && std::vector<uint32_t>(countdown.begin(), countdown.end()) == std::vector<uint32_t>{2, 1});
  // A view keeps its owner alive.
  const Drawer drawer = Desk("stamp").drawer();
  EXPECT(drawer.items().next() == "stamp");
}

void callbacks() {
  auto factor = std::make_unique<int32_t>(3);
  EXPECT(showcase::apply([factor = std::move(factor)](int32_t n) { return n * *factor; }, 2) == 6);
  EXPECT(showcase::apply(negate, 2) == -2 && showcase::apply(&negate, 2) == -2 && showcase::apply(std::function<int(int)>(negate), 2) == -2);
  EXPECT(map_words("a b", [](std::string_view word) { return std::string(word) + "!"; }) == Strings{"a!", "b!"});
  uint32_t total = 0;
  repeat(4, [&total](uint32_t n) mutable { return total += n; });
  EXPECT(total == 6 && move_point({1, 2}, [](Point p) { return Point{p.y, p.x}; }) == Point{2, 1});
  EXPECT(trade([](Counter counter) { return counter; }) == 7 && !trade([](Counter) { return std::nullopt; }));
  EXPECT(filled(2, [](rustffi::span<uint8_t> bytes) { bytes[1] = 9; }) == std::vector<uint8_t>{0, 9});
  EXPECT(attempt([] { return 1; }) == "Ok(1)" && attempt([] { return rustffi::unexpected(MathError::Overflow); }) == "Err(Overflow)");
  EXPECT(on_thread([](uint32_t n) { return n + 1; }) == 21);
  Desk desk("pen");
  desk.with_drawer([](Drawer &drawer) { drawer.put("ink"); });
  EXPECT(desk.drawer().count() == 2);

  Quiet quiet;
  Loud loud;
  EXPECT(introduce(quiet) == "I am quiet" && introduce(loud) == "HELLO");
  const auto listener = std::make_shared<Quiet>();
  {
    Bus bus;
    bus.subscribe(listener);
    bus.subscribe(std::make_unique<Loud>());
    EXPECT(bus.publish("ping").size() == 2 && bus.publish("pong").empty() && listener.use_count() == 2);
    bus.set_filter([listener, only = std::make_unique<std::string>("pong")](std::string_view event) { return event == *only; });
    EXPECT(bus.publish("ping").empty() && listener.use_count() == 3);
  }
  EXPECT(listener.use_count() == 1);
}

#if RUSTFFI_EXCEPTIONS
template <class Exception, class Body>
std::string thrown(Body body) {
  try {
    body();
  } catch (const Exception &exception) {
    return exception.what();
  }
  return "";
}

struct Own {
  const char *what() const { return "not a std::exception"; }
};

void failures() {
  EXPECT(thrown<rustffi::panic>([] { explode("boom"); }) == "boom");
  EXPECT(thrown<rustffi::bad_expected_access>([] { Desk desk(""); }) == "the name is empty");
  EXPECT(thrown<std::out_of_range>([] { showcase::apply([](int32_t) -> int32_t { throw std::out_of_range("mine"); }, 1); }) == "mine");
  EXPECT(thrown<Own>([] { on_thread([](uint32_t) -> uint32_t { throw Own(); }); }) == "not a std::exception");

  Counter counter("a"), moved("b");
  Counter taker = std::move(moved);
  Desk desk("pen");
  const Drawer lent = desk.drawer();
  Local local(1);
  uint8_t bytes[4] = {};
  const std::function<void()> misuses[] = {
      [] { greet("\xFF"); },
      [] { next_char(0xD800); },
      [] { next(static_cast<Color>(3)); },
      [] { big_endian({1}); },
      [] { map_words("a", [](std::string_view) { return "\xFF"; }); },
      [] { Bus().subscribe(nullptr); },
      [&] { copy_bytes(bytes, bytes); },
      [&] { moved.total(); },
      [&] { counter.absorb(counter); },
      [&] { counter.update([&](int64_t) { return counter.add(1); }); },
      [&] { desk.clear(); },
  };
  for (const auto &misuse : misuses) EXPECT(!thrown<rustffi::misuse>(misuse).empty());
  std::thread([&] { EXPECT(!thrown<rustffi::misuse>([&] { local.get(); }).empty()); }).join();
  std::thread([stray = Local(2)] {}).join();
  EXPECT(stray_drops() == 0 && counter.add(1) == 1 && local.get() == 1);
  Fuse fuse;  // A panic in Drop does not leave the destructor.
}
#endif

void cycle() {
  Counter counter = Counter("cycle").with_limit(1);
  EXPECT(!counter.try_add(2) && !Desk::new_("") && parse_counters("a=1,b=2") && split("a b") && !parse_number("x"));
  Bus bus;
  bus.subscribe(std::make_shared<Quiet>());
  EXPECT(bus.publish("ping").size() == 1);
}

void nothing_is_left_after(int cycles) {
  cycle();
  const int64_t before = live_allocations();
  for (int i = 0; i < cycles; ++i) cycle();
  EXPECT(live_allocations() == before);
  const Counter held("held");
  EXPECT(live_allocations() > before);
}

int main(int argc, char **argv) {
  if (argc > 1 && std::string_view(argv[1]) == "panic") return static_cast<int>(explode("boom"));
  values();
  borrows_are_not_copied();
  plain_values();
  results();
  objects();
  iterators();
  callbacks();
#if RUSTFFI_EXCEPTIONS
  failures();
#endif
  nothing_is_left_after(argc > 1 ? atoi(argv[1]) : 1);
}
