/* The safe layer from C: plain functions, and an explicit free for all that comes out. */
#include "showcase.h"

#include <string.h>

#include "expect.h"

static void twice(void *context, void *call, int32_t value) {
  EXPECT(showcase_Fn_i32_to_i32_reply(call, value * *(int32_t *)context) == NULL);
}

int main(void) {
  showcase_Counter *counter;
  showcase_CounterError *error;
  showcase_Str text;
  showcase_Failure *failure;
  int32_t factor = 2, doubled;
  showcase_Fn_i32_to_i32 callback = {&factor, NULL, NULL, twice};
  int64_t total;

  EXPECT(showcase_Counter_new("cats", 4, &counter) == NULL);
  EXPECT(showcase_Counter_add(counter, 3, &total) == NULL && total == 3);
  EXPECT(showcase_Counter_to_string(counter, &text) == NULL && strcmp(text.data, "cats=3") == 0);
  showcase_Str_free(&text);
  showcase_Counter_free(counter);

  failure = showcase_Counter_from_str("=1", 2, &counter, &error);
  EXPECT(failure && failure->kind == showcase_FailureKind_Error && strcmp(failure->message.data, "the name is empty") == 0);
  showcase_Failure_free(failure);
  showcase_CounterError_free(error);

  EXPECT(showcase_apply(&callback, 21, &doubled) == NULL && doubled == 42);
  return 0;
}
