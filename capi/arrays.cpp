#include "boundary.h"

namespace {

Owned<Region> copy_or_clone(const Region& box, l_int32 flag) {
  require(flag == L_COPY || flag == L_CLONE, "the flag is ", flag, "; expected L_COPY or L_CLONE");
  return flag == L_COPY ? make_box(box.rect()) : share(box);
}

void put_geometry(const Region& box, const Outputs<int, int, int, int>& out) {
  out.set(box.x, box.y, box.width, box.height);
}

}  // namespace

PTA* ptaCreate(l_int32 n) {
  return guarded(__func__, [&] { return make_array<PointArray>(n); });
}

void ptaDestroy(PTA** ppta) { destroy<PointArray>(ppta); }

l_ok ptaAddPt(PTA* pta, l_float32 x, l_float32 y) {
  return guarded(__func__, [&] { points(pta, "pta").add(x, y); });
}

l_int32 ptaGetCount(PTA* pta) {
  return guarded_accessor(__func__, [&] { return points(pta, "pta").count; });
}

l_ok ptaGetPt(PTA* pta, l_int32 index, l_float32* px, l_float32* py) {
  return guarded_accessor(__func__, [&, out = Outputs(px, py)] {
    const Point point = points(pta, "pta").at(index);
    out.set(static_cast<float>(point.x), static_cast<float>(point.y));
  });
}

l_ok ptaGetIPt(PTA* pta, l_int32 index, l_int32* px, l_int32* py) {
  return guarded(__func__, [&, out = Outputs(px, py)] {
    const Point point = points(pta, "pta").at(index);
    out.set(to_pixel(point.x), to_pixel(point.y));
  });
}

BOX* boxCreate(l_int32 x, l_int32 y, l_int32 w, l_int32 h) {
  return guarded(__func__, [&] {
    require(w >= 0 && h >= 0, "the size is ", w, " x ", h, "; expected no negative side");
    const Rect kept = clip_to_quadrant({x, y, w, h});
    require((x >= 0 || kept.width > 0) && (y >= 0 || kept.height > 0),
            "the box lies wholly left of or above the origin");
    return make_box(kept);
  });
}

void boxDestroy(BOX** pbox) { destroy<Region>(pbox); }

l_ok boxGetGeometry(BOX* box, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph) {
  return guarded(
      __func__, [&, out = Outputs(px, py, pw, ph)] { put_geometry(object_behind<Region>(box, "box"), out); });
}

BOXA* boxaCreate(l_int32 n) {
  return guarded(__func__, [&] { return make_array<BoxArray>(n); });
}

void boxaDestroy(BOXA** pboxa) { destroy<BoxArray>(pboxa); }

l_ok boxaAddBox(BOXA* boxa, BOX* box, l_int32 copyflag) {
  return guarded(__func__, [&] {
    BoxArray& array = boxes(boxa, "boxa");
    Region& given = object_behind<Region>(box, "box");
    array.reserve(array.count + 1);  // first, so that a failure leaves the box with the caller
    array.add(copyflag == L_INSERT ? Owned<Region>(&given) : copy_or_clone(given, copyflag));
  });
}

l_int32 boxaGetCount(BOXA* boxa) {
  return guarded_accessor(__func__, [&] { return boxes(boxa, "boxa").count; });
}

BOX* boxaGetBox(BOXA* boxa, l_int32 index, l_int32 accessflag) {
  return guarded(__func__, [&] { return copy_or_clone(boxes(boxa, "boxa").at(index), accessflag); });
}

l_ok boxaGetBoxGeometry(BOXA* boxa, l_int32 index, l_int32* px, l_int32* py, l_int32* pw, l_int32* ph) {
  return guarded(__func__,
                 [&, out = Outputs(px, py, pw, ph)] { put_geometry(boxes(boxa, "boxa").at(index), out); });
}
