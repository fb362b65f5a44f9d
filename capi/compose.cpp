#include "boundary.h"
#include "geometry/motion.h"

namespace {

// Motions are made inside the guard, since making one checks its arguments.
auto translating(float dx, float dy) {
  return [=] { return Motion::translation(dx, dy); };
}

auto scaled_by(float x_factor, float y_factor) {
  return [=] { return Motion::scaling(x_factor, y_factor); };
}

auto rotating(float xc, float yc, float angle) {
  return [=] { return Motion::rotation({xc, yc}, angle); };
}

auto by_matrix(const float* mat) {
  return [=] { return Motion::from_matrix(non_null(mat, "mat")); };
}

template <class MakeMotion>
l_float32* matrix_of(const char* function, const MakeMotion& motion) {
  return guarded(function, [&] { return malloc_copy<float>(motion().matrix()); });
}

template <class MakeMotion>
PTA* move_all(const char* function, PTA* ptas, const MakeMotion& motion) {
  return guarded(function, [&] { return moved(points(ptas, "ptas"), motion()); });
}

template <class MakeMotion>
BOXA* move_all(const char* function, BOXA* boxas, const MakeMotion& motion) {
  return guarded(function, [&] { return moved(boxes(boxas, "boxas"), motion()); });
}

// From the left; the last factor has `last_columns` columns.
l_ok multiply(const char* function, std::initializer_list<const float*> factors, float* output, int size,
              int last_columns) {
  return guarded(function, [&] {
    require(size >= 1 && size <= 4096, "size is ", size, "; expected 1 to 4096");
    for (const float* factor : factors) non_null(factor, "a factor");
    const size_t side = size;
    std::vector<float> so_far(*factors.begin(), *factors.begin() + side * side);
    for (const auto* factor = factors.begin() + 1; factor != factors.end(); ++factor) {
      so_far =
          product(so_far.data(), {*factor, side * (factor + 1 == factors.end() ? last_columns : side)}, side);
    }
    std::copy(so_far.begin(), so_far.end(), non_null(output, "the output"));
  });
}

}  // namespace

l_float32* createMatrix2dTranslate(l_float32 transx, l_float32 transy) {
  return matrix_of(__func__, translating(transx, transy));
}
l_float32* createMatrix2dScale(l_float32 scalex, l_float32 scaley) {
  return matrix_of(__func__, scaled_by(scalex, scaley));
}
l_float32* createMatrix2dRotate(l_float32 xc, l_float32 yc, l_float32 angle) {
  return matrix_of(__func__, rotating(xc, yc, angle));
}

l_ok l_productMatVec(l_float32* mat, l_float32* vecs, l_float32* vecd, l_int32 size) {
  return multiply(__func__, {mat, vecs}, vecd, size, 1);
}
l_ok l_productMat2(l_float32* mat1, l_float32* mat2, l_float32* matd, l_int32 size) {
  return multiply(__func__, {mat1, mat2}, matd, size, size);
}

l_ok l_productMat3(l_float32* mat1, l_float32* mat2, l_float32* mat3, l_float32* matd, l_int32 size) {
  return multiply(__func__, {mat1, mat2, mat3}, matd, size, size);
}

l_ok l_productMat4(l_float32* mat1, l_float32* mat2, l_float32* mat3, l_float32* mat4, l_float32* matd,
                   l_int32 size) {
  return multiply(__func__, {mat1, mat2, mat3, mat4}, matd, size, size);
}

PTA* ptaTranslate(PTA* ptas, l_float32 transx, l_float32 transy) {
  return move_all(__func__, ptas, translating(transx, transy));
}
PTA* ptaScale(PTA* ptas, l_float32 scalex, l_float32 scaley) {
  return move_all(__func__, ptas, scaled_by(scalex, scaley));
}
PTA* ptaRotate(PTA* ptas, l_float32 xc, l_float32 yc, l_float32 angle) {
  return move_all(__func__, ptas, rotating(xc, yc, angle));
}
PTA* ptaAffineTransform(PTA* ptas, l_float32* mat) { return move_all(__func__, ptas, by_matrix(mat)); }

BOXA* boxaTranslate(BOXA* boxas, l_float32 transx, l_float32 transy) {
  return move_all(__func__, boxas, translating(transx, transy));
}
BOXA* boxaScale(BOXA* boxas, l_float32 scalex, l_float32 scaley) {
  return move_all(__func__, boxas, scaled_by(scalex, scaley));
}
BOXA* boxaRotate(BOXA* boxas, l_float32 xc, l_float32 yc, l_float32 angle) {
  return move_all(__func__, boxas, rotating(xc, yc, angle));
}
BOXA* boxaAffineTransform(BOXA* boxas, l_float32* mat) { return move_all(__func__, boxas, by_matrix(mat)); }
