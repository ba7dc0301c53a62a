// Uses the showcase through the C layer. Its argument is how many cycles to count allocations over.
#include "showcase.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(fact) ((fact) ? (void)0 : (printf("line %d: %s\n", __LINE__, #fact), exit(1)))
#define OK(call) outcome(__LINE__, call, 0, "")
#define FAILS(call, kind, text) outcome(__LINE__, call, showcase_FailureKind_##kind, text)
#define TEXT(literal) literal, sizeof literal - 1

static void outcome(int line, showcase_Failure *failure, showcase_FailureKind kind, const char *text) {
  if (failure ? failure->kind != kind || !strstr(failure->message.data, text) : kind != 0) {
    printf("line %d: %u, %s\n", line, failure ? failure->kind : 0, failure ? failure->message.data : "success");
    exit(1);
  }
  showcase_Failure_free(failure);
}

static bool is(showcase_Str text, const char *want) { return text.len == strlen(want) && !memcmp(text.data, want, text.len); }

static bool took(showcase_Str *text, const char *want) {
  bool same = is(*text, want) && text->data[text->len] == 0;
  showcase_Str_free(text);
  return same;
}

static showcase_Counter *counter_at(int64_t total) {
  showcase_Counter *counter;
  OK(showcase_Counter_starting_at(TEXT("c"), total, &counter));
  return counter;
}

static void in_thread(void *(*body)(void *), void *argument) {
  pthread_t thread;
  CHECK(!pthread_create(&thread, NULL, body, argument) && !pthread_join(thread, NULL));
}

static void values(void) {
  showcase_Str text;
  size_t size;
  uint32_t number;
  CHECK(showcase_raw_add(2, 3) == 5);
  OK(showcase_describe(true, 'x', 255, UINT64_MAX, 0.5f, 7, &text));
  CHECK(took(&text, "true x 255 18446744073709551615 0.5 7"));
  FAILS(showcase_describe(true, 0xD800, 0, 0, 0, 0, &text), Argument, "0xd800");
  OK(showcase_greet(NULL, 0, &text));
  CHECK(took(&text, "Hello, !"));
  FAILS(showcase_greet(TEXT("a\xff"), &text), Argument, "not UTF-8 at byte 1");
  FAILS(showcase_greet(NULL, 1, &text), Argument, "null");

  const char *words = "in place";
  int32_t numbers[] = {1, 2, 3};
  OK(showcase_text_address(words, 8, &size));
  CHECK(size == (size_t)words);
  OK(showcase_slice_address(numbers, 3, &size));
  CHECK(size == (size_t)numbers);
  OK(showcase_first_word_unlocked(words, 8, &text));
  CHECK(text.data == words && text.len == 2);
  OK(showcase_double_all(numbers, 3));
  CHECK(numbers[2] == 6);
  FAILS(showcase_slice_address((int32_t *)((char *)numbers + 1), 1, &size), Argument, "misaligned");

  uint8_t bytes[] = {1, 2, 3, 4};
  OK(showcase_big_endian(bytes, 4, &number));
  CHECK(number == 0x01020304);
  FAILS(showcase_big_endian(bytes, 3, &number), Argument, "must have 4");
  FAILS(showcase_copy_bytes(bytes, 3, bytes + 2, 2, &size), Borrowed, "overlaps");
  OK(showcase_copy_bytes(bytes, 2, bytes + 2, 2, &size));
  CHECK(bytes[3] == 2);

  showcase_Option_List_Str parts;
  showcase_Option_usize count;
  OK(showcase_split(TEXT("a bc"), &parts));
  CHECK(parts.present && parts.value.len == 2 && is(parts.value.data[1], "bc"));
  OK(showcase_count_words(&parts, &count));
  CHECK(count.present && count.value == 2);
  showcase_Option_List_Str_free(&parts);
  OK(showcase_split(TEXT(""), &parts));
  CHECK(!parts.present);
  showcase_Option_List_Str_free(&parts);

  showcase_List_Tuple_Str_u32 counts;
  OK(showcase_word_counts(TEXT("b a b"), &counts));
  CHECK(counts.len == 2 && is(counts.data[1]._0, "b") && counts.data[1]._1 == 2);
  showcase_List_Tuple_Str_u32_free(&counts);

  Point point = {3, 4};
  Color color;
  showcase_Option_Level level;
  OK(showcase_Point_scale(&point, 2));
  CHECK(point.y == 8);
  OK(showcase_Color_next(Color_Green, &color));
  CHECK(color == Color_Blue);
  FAILS(showcase_Color_next(1, &color), Argument, "1 is not a value of Color");
  Reading reading = {true, Level_High, 'm', {0}};
  OK(showcase_reading_level(&reading, &level));
  CHECK(level.present && level.value == Level_High);
  reading.level = 2;
  FAILS(showcase_reading_level(&reading, &level), Argument, "2 is not a value of Level");
  memset(&reading.valid, 2, 1);
  FAILS(showcase_reading_level(&reading, &level), Argument, "2 is not a bool");
}

static void errors(void) {
  int32_t quotient;
  int64_t number;
  MathError math;
  FAILS(showcase_divide(INT32_MIN, -1, &quotient, &math), Error, "overflow");
  CHECK(math == MathError_Overflow);
  FAILS(showcase_parse_number(TEXT("x"), &number), Error, "invalid digit");

  showcase_List_Tuple_u8_Counter counters;
  showcase_CounterError *error;
  showcase_Str text;
  FAILS(showcase_parse_counters(TEXT("a=1,b"), &counters, NULL), Error, "cannot parse b");
  FAILS(showcase_parse_counters(TEXT("a=1,b"), &counters, &error), Error, "cannot parse b");
  OK(showcase_CounterError_Syntax_get_0(error, &text));
  CHECK(took(&text, "b"));
  FAILS(showcase_CounterError_TooBig_get_limit(error, &number), Variant, "not the variant TooBig");
  showcase_CounterError_free(error);

  OK(showcase_parse_counters(TEXT("a=1,b=2"), &counters, NULL));
  OK(showcase_Counter_to_string(counters.data[1]._1, &text));
  CHECK(counters.data[1]._0 == 1 && took(&text, "b=2"));
  showcase_Counter_free(counters.data[0]._1);
  showcase_Counter_free(counters.data[1]._1);
  showcase_List_Tuple_u8_Counter_free(&counters);
}

static void panics(void) {
  uint32_t never;
  showcase_Fuse *fuse;
  FAILS(showcase_explode(TEXT("bang"), &never), Panic, "bang");
  OK(showcase_Fuse_default(&fuse));
  FAILS(showcase_Handle_close(fuse), Panic, "the fuse blew");
  showcase_Fuse_free(fuse);
  OK(showcase_Fuse_default(&fuse));
  showcase_Fuse_free(fuse);
}

static void moves(void) {
  showcase_Counter *a = counter_at(1), *b = counter_at(2);
  int64_t total;
  size_t count;
  FAILS(showcase_Counter_absorb(a, a), Borrowed, "borrowed mutably");
  FAILS(showcase_merge((showcase_Counter *[]){a, b, a}, 3, &total), Borrowed, "");
  FAILS(showcase_merge((showcase_Counter *[]){a, NULL}, 2, &total), Gone, "null");
  FAILS(showcase_Shape_count((showcase_Shape *)a, &count), Argument, "a Counter was given for a Shape");
  OK(showcase_total_of((showcase_Counter *[]){a, b}, 2, &(showcase_Option_Counter){true, a}, &total));
  CHECK(total == 4);
  OK(showcase_merge((showcase_Counter *[]){a, b}, 2, &total));
  CHECK(total == 3);
  FAILS(showcase_Counter_total(a, &total), Gone, "has been moved");
  FAILS(showcase_Counter_add_unlocked(b, 1, &total), Gone, "has been moved");
  FAILS(showcase_Counter_add_unlocked(NULL, 1, &total), Gone, "null");
  showcase_Counter_free(a);
  showcase_Counter_free(b);

  a = counter_at(1);
  OK(showcase_Counter_add_unlocked(a, 2, &total));
  CHECK(total == 3);
  OK(showcase_Handle_close(a));
  OK(showcase_Handle_close(a));
  FAILS(showcase_Counter_total_unlocked(a, &total), Gone, "has been closed");
  showcase_Counter_free(a);
}

static void borrows(void) {
  showcase_Desk *desk;
  showcase_Drawer *drawer;
  showcase_DrawerIterator *items;
  showcase_Option_Str item;
  OK(showcase_Desk_new(TEXT("pen"), &desk, NULL));
  OK(showcase_Desk_drawer_mut(desk, &drawer));
  OK(showcase_Drawer_put(drawer, TEXT("ink")));
  FAILS(showcase_Desk_clear_unlocked(desk), Borrowed, "");
  showcase_Drawer_free(drawer);

  OK(showcase_Desk_drawer(desk, &drawer));
  FAILS(showcase_Drawer_put_unlocked(drawer, TEXT("x")), Borrowed, "read-only");
  OK(showcase_Drawer_iterate(drawer, &items));
  showcase_Drawer_free(drawer);
  FAILS(showcase_Desk_clear(desk), Borrowed, "");
  showcase_Desk_free(desk);
  OK(showcase_DrawerIterator_next(items, &item));
  CHECK(item.present && took(&item.value, "pen"));
  showcase_DrawerIterator_free(items);

  char *text = strcpy(malloc(8), "one two");
  showcase_Words *words;
  OK(showcase_Words_new(text, 7, &words));
  free(memset(text, 0, 8));
  OK(showcase_Words_next(words, &item));
  CHECK(item.present && took(&item.value, "one"));
  showcase_Words_free(words);
}

static int live_contexts;

static void *retain(void *context) { return live_contexts++, context; }
static void release(void *context) { (void)context, live_contexts--; }

static void reenter(void *counter, void *call, int64_t total) {
  int64_t seen;
  FAILS(showcase_Counter_total(counter, &seen), Borrowed, "");
  FAILS(showcase_Counter_total_unlocked(counter, &seen), Borrowed, "");
  showcase_Counter_free(counter);
  OK(showcase_Fn_i64_to_i64_reply(call, total + 1));
}

static void throw_context(void *context, void *call, uint32_t number) {
  (void)number;
  showcase_Call_throw(call, retain(context), release, TEXT("thrown"));
}

static void stay_silent(void *context, void *call, int32_t number) { (void)context, (void)call, (void)number; }

static void smuggle(void *slot, void *call, showcase_Drawer *drawer) {
  showcase_DrawerIterator *items;
  OK(showcase_Drawer_put(drawer, TEXT("ink")));
  FAILS(showcase_Drawer_iterate(drawer, &items), Borrowed, "only lent");
  *(showcase_Drawer **)slot = drawer;
  OK(showcase_Fn_Drawer_reply(call));
}

static void overflow(void *context, void *call) {
  (void)context;
  FAILS(showcase_Fn_to_i32_or_MathError_reply_error(call, 9), Argument, "");
  OK(showcase_Fn_to_i32_or_MathError_reply_error(call, MathError_Overflow));
}

static void name(void *context, void *call) { OK(showcase_Listener_name_reply(call, context, strlen(context))); }

static void on_event(void *context, void *call, const char *event, size_t event_len, const uint32_t *codes, size_t codes_len) {
  (void)context;
  OK(showcase_Listener_on_event_reply(call, is((showcase_Str){event, event_len}, "go") && codes_len == 2 && codes[1] == 2));
}

static void callbacks(void) {
  showcase_Counter *counter = counter_at(1);
  OK(showcase_Counter_update(counter, &(showcase_Fn_i64_to_i64){.context = counter, .call = reenter}));

  int32_t number;
  FAILS(showcase_apply(&(showcase_Fn_i32_to_i32){.call = stay_silent}, 1, &number), Argument, "no reply");
  showcase_Failure *failure = showcase_repeat(3, &(showcase_Fn_u32){.context = &number, .call = throw_context});
  CHECK(failure && failure->exception == &number && live_contexts == 1);
  FAILS(failure, Exception, "thrown");

  showcase_Desk *desk;
  showcase_Drawer *drawer;
  size_t count;
  OK(showcase_Desk_new(TEXT("pen"), &desk, NULL));
  OK(showcase_Desk_with_drawer(desk, &(showcase_Fn_Drawer){.context = &drawer, .call = smuggle}));
  showcase_Desk_free(desk);
  FAILS(showcase_Drawer_count_unlocked(drawer, &count), Gone, "has returned");
  showcase_Drawer_free(drawer);

  showcase_Str text;
  OK(showcase_attempt(&(showcase_Fn_to_i32_or_MathError){.call = overflow}, &text));
  CHECK(took(&text, "Err(Overflow)"));

  showcase_Listener listener = {"ear", retain, release, name, on_event, NULL};
  OK(showcase_introduce(&listener, &text));
  CHECK(took(&text, "I am ear") && live_contexts == 0);
  showcase_Bus *bus;
  showcase_List_Str names;
  OK(showcase_Bus_new(&bus));
  FAILS(showcase_Bus_subscribe(NULL, &listener), Gone, "");
  OK(showcase_Bus_subscribe(bus, &listener));
  memset(&listener, 0, sizeof listener);
  OK(showcase_Bus_publish(bus, TEXT("go"), &names));
  CHECK(names.len == 1 && is(names.data[0], "ear") && live_contexts == 1);
  showcase_List_Str_free(&names);
  showcase_Bus_free(bus);
  CHECK(live_contexts == 0);
}

static void *use_local(void *local) {
  uint32_t value;
  FAILS(showcase_Local_get_unlocked(local, &value), Thread, "not Send");
  showcase_Local_free(local);
  return NULL;
}

static void *bump(void *tally) {
  uint32_t value;
  OK(showcase_Tally_bump(tally, &value));
  return NULL;
}

static void *bump_while_held(void *tally) {
  uint32_t value;
  FAILS(showcase_Tally_bump_unlocked(tally, &value), Thread, "not Sync");
  return NULL;
}

static void hold(void *tally, void *call) {
  bump(tally);
  in_thread(bump_while_held, tally);
  OK(showcase_Fn_reply(call));
}

static void threads(void) {
  showcase_Local *local;
  showcase_Tally *tally;
  uint32_t strays;
  OK(showcase_Local_new(1, &local));
  in_thread(use_local, local);
  OK(showcase_Tally_default(&tally));
  in_thread(bump, tally);
  OK(showcase_Tally_hold(tally, &(showcase_Fn){.context = tally, .call = hold}));
  showcase_Tally_free(tally);
  OK(showcase_stray_drops(&strays));
  CHECK(strays == 0);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  int64_t before, after;
  panics();
  OK(showcase_live_allocations(&before));
  values();
  panics();
  threads();
  for (int cycles = atoi(argv[1]); cycles > 0; cycles--) {
    errors();
    moves();
    borrows();
    if (cycles % 100 == 1) callbacks(); // unwinding is slow under a sanitizer
  }
  OK(showcase_live_allocations(&after));
  printf("left %d\n", (int)(after - before));
}
