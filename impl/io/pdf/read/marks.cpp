#include "io/pdf/read/marks.h"

namespace pixwarp::io::pdf {
namespace {

// Shares of the page. Images that cover less than the second may well be a report's figures, so any stamp
// must then keep to the margins, as a scanning app's does.
constexpr double least_cover = 0.4;
constexpr double full_cover = 0.8;
constexpr double least_tint = 0.1;
constexpr int margin_cells = 3;
constexpr double least_scan_pixels = 250'000;

// A library's footer of two lines takes half of this area. A watermark has few letters, of any size.
constexpr double largest_stamp = 0.025;
constexpr double most_stamp_letters = 600;
constexpr double most_watermark_letters = 40;
constexpr double most_stamp_drawings = 200;

}  // namespace

Marks::Cell* Marks::cell_at(Point place) {
  const double x = (place.x - page_.low.x) / page_.sides().x * side;
  const double y = (place.y - page_.low.y) / page_.sides().y * side;
  return x >= 0 && x < side && y >= 0 && y < side ? &cells_[static_cast<int>(y)][static_cast<int>(x)]
                                                  : nullptr;
}

void Marks::add_image(const Polygon& outline, double pixels, bool is_opaque) {
  pixels_ += pixels;
  const Bounds bounds = bounds_of(outline);
  for (int y = 0; y < side; ++y) {
    const double down = page_.low.y + page_.sides().y * (y + 0.5) / side;
    for (int x = 0; x < side && down >= bounds.low.y && down <= bounds.high.y; ++x) {
      if (!holds(outline, {page_.low.x + page_.sides().x * (x + 0.5) / side, down})) continue;
      Cell& cell = cells_[y][x];
      if (is_opaque) hidden_letters_ += std::exchange(cell, {}).letters;
      cell.is_covered = true;
    }
  }
}

void Marks::add_text(Point place, double letters, double area, bool is_invisible) {
  Cell* cell = cell_at(place);
  if (is_invisible || cell == nullptr) {
    hidden_letters_ += letters;
    return;
  }
  cell->letters += letters;
  cell->area += area;
}

void Marks::add_drawing(const Bounds& bounds) {
  const Bounds shown = intersection(bounds, page_);
  Cell* cell = shown.sides().x >= 0 && shown.sides().y >= 0 ? cell_at(centre_of(shown)) : nullptr;
  if (cell != nullptr) ++cell->drawings;
}

void Marks::add_fill(const Polygon& outline, bool is_white) {
  if (is_white) return;
  const bool is_tint = pixels_ == 0 && area_of(outline) >= least_tint * area_of(polygon_of(page_));
  is_tint ? void(has_tint_ = true) : add_drawing(bounds_of(outline));
}

Marks::Cell Marks::sum(int margin) const {
  Cell all;
  for (int y = margin; y < side - margin; ++y) {
    for (int x = margin; x < side - margin; ++x) {
      all.letters += cells_[y][x].letters;
      all.area += cells_[y][x].area;
      all.drawings += cells_[y][x].drawings;
    }
  }
  return all;
}

bool Marks::has_any() const { return sum(0).letters + sum(0).drawings > 0; }

bool Marks::is_scan() const {
  if (has_lettering_) return false;
  if (pixels_ == 0) return !has_any() && !has_tint_;  // a blank page
  if (!has_any()) return true;
  double cover = 0;
  for (const auto& row : cells_)
    cover += static_cast<double>(std::ranges::count_if(row, &Cell::is_covered)) / (side * side);
  const Cell all = sum(0);
  const Cell inner = sum(margin_cells);
  const bool is_small =
      all.letters <= most_stamp_letters && all.area <= largest_stamp * area_of(polygon_of(page_));
  if (cover < least_cover || pixels_ < least_scan_pixels || all.drawings > most_stamp_drawings) return false;
  if (hidden_letters_ > all.letters) return true;  // it was read by OCR
  if (inner.letters + inner.drawings == 0) return all.letters <= most_stamp_letters;
  return cover >= full_cover && (is_small || all.letters <= most_watermark_letters);
}

}  // namespace pixwarp::io::pdf
