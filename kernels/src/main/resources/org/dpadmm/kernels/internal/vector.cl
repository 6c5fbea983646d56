// Element-wise maps, gather and scatter.

// In the order of Elementwise.java.
enum {
  MAP_FILL, MAP_AFFINE, MAP_ABS, MAP_SQRT, MAP_CLAMP, MAP_AXPBY, MAP_MULTIPLY, MAP_DIVIDE,
  MAP_GREATER, MAP_MAX, MAP_MIN, MAP_MULTIPLY_ADD, MAP_CLIP, MAP_EXCESS, MAP_SELECT
};

// The choice is made outside the loops, so each reads only what its map needs.
KERNEL void mapVectors(int n, int op, double s, double t, IN(first), IN(second), IN(third),
                       OUT(result)) {
  GLOBAL const double* a = V(first);
  GLOBAL const double* b = V(second);
  GLOBAL const double* c = V(third);
  GLOBAL double* out = V(result);
  switch (op) {
    case MAP_FILL: SIMD FOR_EACH(i, n) out[i] = s; break;
    case MAP_AFFINE: SIMD FOR_EACH(i, n) out[i] = s * a[i] + t; break;
    case MAP_ABS: SIMD FOR_EACH(i, n) out[i] = s * fabs(a[i]) + t; break;
    case MAP_SQRT: FOR_EACH(i, n) out[i] = sqrt(a[i]); break;
    case MAP_CLAMP: SIMD FOR_EACH(i, n) out[i] = clip(a[i], s, t); break;
    case MAP_AXPBY: SIMD FOR_EACH(i, n) out[i] = s * a[i] + t * b[i]; break;
    case MAP_MULTIPLY: SIMD FOR_EACH(i, n) out[i] = s * a[i] * b[i]; break;
    case MAP_DIVIDE: SIMD FOR_EACH(i, n) out[i] = s * a[i] / b[i]; break;
    case MAP_GREATER: SIMD FOR_EACH(i, n) out[i] = a[i] > b[i] ? s : t; break;
    case MAP_MAX: SIMD FOR_EACH(i, n) out[i] = a[i] > b[i] ? a[i] : b[i]; break;
    case MAP_MIN: SIMD FOR_EACH(i, n) out[i] = a[i] < b[i] ? a[i] : b[i]; break;
    case MAP_MULTIPLY_ADD: SIMD FOR_EACH(i, n) out[i] = s * a[i] * b[i] + t * c[i]; break;
    case MAP_CLIP: SIMD FOR_EACH(i, n) out[i] = clip(a[i], b[i], c[i]); break;
    case MAP_EXCESS: SIMD FOR_EACH(i, n) out[i] = a[i] - clip(a[i], b[i], c[i]); break;
    case MAP_SELECT: FOR_EACH(i, n) out[i] = a[i] > s ? b[i] : c[i]; break;
  }
}

KERNEL void gather(int n, GLOBAL const int* position, IN(from), OUT(to)) {
  FOR_EACH(k, n) V(to)[k] = V(from)[position[k]];
}

// Positions are distinct, so no two threads meet.
KERNEL void scatterAdd(int n, GLOBAL const int* position, IN(from), OUT(to)) {
  FOR_EACH(k, n) V(to)[position[k]] += V(from)[k];
}
