typedef struct {
  float x, y;
} vec2_t;
