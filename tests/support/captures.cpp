#include "support/captures.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

#include "support/documents.h"
#include "support/print.h"

namespace testing {
namespace {

constexpr l_uint32 old_paper = 0xe8dcc000;
constexpr int view_width = 600;
constexpr int view_height = 800;

Corners rectangle(double x, double y, double width, double height) {
  const double right = x + width - 0.5;
  const double bottom = y + height - 0.5;
  return {x - 0.5, y - 0.5, right, y - 0.5, right, bottom, x - 0.5, bottom};
}

Corners text_in(double x, double y, double width, double height) {
  return rectangle(x + width / 10, y + height / 10, 0.8 * width, 0.8 * height);
}

Picture filled(int width, int height, l_uint32 colour) {
  Picture picture = pixCreate(width, height, 32);
  pixSetAllArbitrary(picture, colour);
  return picture;
}

l_uint32 dimmed(l_uint32 colour, double share) {
  l_uint32 result = 0;
  for (const int shift : {8, 16, 24})
    result |= static_cast<l_uint32>((colour >> shift & 255) * share) << shift;
  return result;
}

Picture shaded(PIX* pix, const std::function<double(int, int)>& light_at) {
  return draw(pixGetWidth(pix), pixGetHeight(pix), 32,
              [&](int x, int y) { return dimmed(pixel(pix, x, y), light_at(x, y)); });
}

void put(PIX* scene, int x, int y, PIX* patch) {
  pixRasterop(scene, x, y, pixGetWidth(patch), pixGetHeight(patch), PIX_SRC, patch, 0, 0);
}

// Turned by up to a degree and a half.
Capture scanned(const Capture& level, Random& random) {
  const Corners frame = outer_corners(level.image);
  const double slope = random.real(-0.026, 0.026);
  Corners turned = frame;
  for (size_t i = 0; i < frame.size(); i += 2) {
    turned[i] -= slope * (frame[i + 1] - frame[5] / 2);
    turned[i + 1] += slope * (frame[i] - frame[4] / 2);
  }
  const Options options = pixwarpOptionsCreate();
  pixwarpOptionsSetBorder(options, PIXWARP_BORDER_REPEAT, 0);
  const Mapping turn = pixwarpTransformFromPoints(PIXWARP_PROJECTIVE, frame.data(), turned.data(), 4);
  return {pixwarpWarp(nullptr, level.image, turn, options, nullptr, nullptr),
          through(frame, turned, level.page), through(frame, turned, level.text)};
}

Picture table_top(Random& random) {
  const double light = random.real(0.15, 0.6);
  return draw(view_width, view_height, 32, [&](int x, int y) {
    return dimmed(0xffc08800, light * (1 + 0.08 * std::sin(0.5 * y + 0.04 * x)));
  });
}

Corners pose(Random& random, PIX* sheet, double tilt, double share) {
  return seen_by_camera(view_width, view_height, 1.0 * pixGetWidth(sheet) / pixGetHeight(sheet),
                        {random.real(-tilt, tilt), random.real(-tilt, tilt), random.real(-tilt, tilt) / 3},
                        share);
}

bool is_within(const Corners& corners, double x, double y) {
  for (size_t i = 0; i < 8; i += 2) {
    const size_t next = (i + 2) % 8;
    if ((corners[next] - corners[i]) * (y - corners[i + 1]) <
        (corners[next + 1] - corners[i + 1]) * (x - corners[i]))
      return false;
  }
  return true;
}

}  // namespace

Corners through(const Corners& from, const Corners& to, Corners points) {
  const Mapping forward = pixwarpTransformFromPoints(PIXWARP_PROJECTIVE, from.data(), to.data(), 4);
  for (size_t i = 0; i < points.size(); i += 2)
    pixwarpTransformMap(forward, points[i], points[i + 1], &points[i], &points[i + 1]);
  return points;
}

Picture printed_leaf(uint64_t seed, int width, int height) {
  // Setting type takes a process, so there is one galley for each font.
  static std::map<uint64_t, Printer> printers;
  if (!printers.contains(seed % 4)) printers.emplace(seed % 4, Printer(seed % 4));
  Printer printer = printers.at(seed % 4);
  const Picture large = pixCreate(2 * width, 2 * height, 1);
  printer.text(large, width / 5, height / 5, 8 * width / 5, 8 * height / 5 / printer.leading());
  const Picture gray = pixScaleToGray2(large);
  return draw(width, height, 32,
              [&](int x, int y) { return dimmed(old_paper, 0.15 + 0.85 * pixel(gray, x, y) / 255); });
}

void paint(PIX* pix, int x, int y, int width, int height, l_uint32 colour) {
  put(pix, x, y, filled(width, height, colour));
}

Picture bed_of(int width, int height, l_uint32 colour) { return filled(width, height, colour); }

void lay(PIX* bed, int x, int y, PIX* sheet) {
  pixRasterop(bed, x, y, pixGetWidth(sheet), pixGetHeight(sheet), PIX_SRC, Picture(pixConvertTo32(sheet)), 0,
              0);
}

Capture open_book(uint64_t seed, int facing) {
  Random random(seed);
  const int width = random.integer(400, 460);
  const int height = 620;
  const int top = random.integer(40, 70);
  const int stack = random.integer(8, 14);
  const Picture scene =
      filled(facing + width + 70, view_height, dimmed(0xffffff00, random.one_of({0.06, 0.2, 0.5})));
  paint(scene, facing - width - stack - 8, top - 8, 2 * (width + stack + 8), height + 16, 0x50181800);
  for (int x = 0; x < stack; ++x) {
    for (const int left : {facing + width + x, facing - width - 1 - x})
      paint(scene, left, top, 1, height, dimmed(old_paper, random.real(0.6, 0.8)));
  }
  put(scene, facing - width, top, printed_leaf(seed + 1, width, height));
  put(scene, facing, top, printed_leaf(seed, width, height));
  const auto gutter = [&](int x, int /*y*/) {
    return 1 - 0.2 * std::exp(-std::abs(x - facing) / 14.0) - 0.3 * std::exp(-std::abs(x - facing) / 1.5);
  };
  const int left = facing > width ? facing - width : facing;
  Corners text = text_in(facing, top, width, height);
  text[0] = text[6] = left + width / 10.0;
  return scanned({shaded(scene, gutter), rectangle(left, top, facing + width - left, height), text}, random);
}

Capture receipt_on_a_card(uint64_t seed) {
  Random random(seed);
  const int height = random.integer(280, 480);
  const Picture scene = filled(view_width, view_height, 0x28282c00);
  paint(scene, 30, 0, view_width, view_height - 20, 0x98887800);
  put(scene, view_width - 220, 0, printed_leaf(seed, 220, height));
  return scanned(
      {scene, rectangle(view_width - 220, 0, 220, height), text_in(view_width - 220, 0, 220, height)},
      random);
}

Capture fed_sheet(uint64_t seed) {
  Random random(seed);
  const int height = random.integer(580, 660);
  const Picture scene = filled(500, view_height, seed % 2 == 0 ? 0xffffff00 : old_paper);
  put(scene, 0, 0, printed_leaf(seed, 500, height));
  paint(scene, 0, height, 500, seed % 2 == 0 ? 35 : 2, dimmed(old_paper, 0.6));
  return scanned({scene, rectangle(0, 0, 500, height), text_in(0, 0, 500, height)}, random);
}

Capture page_with_a_chart(uint64_t seed) {
  Random random(seed);
  const Picture page = printed_leaf(seed, view_width, view_height);
  const int top = random.integer(60, 300);
  paint(page, 70, top - 10, 420, 340, old_paper);
  paint(page, 80, top, 400, 320, 0x20202000);
  paint(page, 83, top + 3, 394, 314, random.one_of({0xa8c8d800U, 0xffffff00U}));
  for (int bar = 0; bar < 4; ++bar)
    paint(page, 130 + 80 * bar, top + 60 + 40 * bar, 40, 220 - 40 * bar, 0x90402000);
  return scanned({page, outer_corners(page), text_in(0, 0, view_width, view_height)}, random);
}

Capture loose_sheet(uint64_t seed) {
  Random random(seed);
  const Picture sheet = printed_leaf(seed, 420, 594);
  const Corners corners = pose(random, sheet, 25, random.real(0.5, 0.7));
  return {laid_on(table_top(random), sheet, corners), corners,
          through(outer_corners(sheet), corners, text_in(0, 0, 420, 594))};
}

Capture folded_letter(uint64_t seed) {
  Random random(seed);
  const Picture sheet =
      shaded(printed_leaf(seed, 420, 594),
             [dim = random.real(0.55, 0.8)](int /*x*/, int y) { return y < 297 ? 1 : dim; });
  const Corners c = pose(random, sheet, 12, 0.72);
  const double out = random.real(8, 20) * random.one_of({-1, 1});
  const std::array fold{(c[0] + c[6]) / 2 - out, (c[1] + c[7]) / 2, (c[2] + c[4]) / 2 + out,
                        (c[3] + c[5]) / 2};
  const std::array<Corners, 2> halves{{{c[0], c[1], c[2], c[3], fold[2], fold[3], fold[0], fold[1]},
                                       {fold[0], fold[1], fold[2], fold[3], c[4], c[5], c[6], c[7]}}};
  Capture capture{table_top(random), c, {}};
  for (const int half : {0, 1}) {
    const Picture part = pixClipRectangle(sheet, OneBox(boxCreate(0, 297 * half, 420, 297)), nullptr);
    capture.image = laid_on(capture.image, part, halves[half]);
    const Corners text = through(rectangle(0, 297 * half, 420, 297), halves[half], text_in(0, 0, 420, 594));
    std::copy_n(text.begin() + ptrdiff_t{4} * half, 4, capture.text.begin() + ptrdiff_t{4} * half);
  }
  return capture;
}

Capture long_receipt(uint64_t seed) {
  Random random(seed);
  const Picture sheet = printed_leaf(seed, 280, 1100);
  paint(sheet, 0, random.integer(650, 780), 280, 14, 0x20202000);
  const Corners corners = pose(random, sheet, 12, 1.5);
  const Corners text = through(outer_corners(sheet), corners, text_in(0, 0, 280, 1100));
  Corners seen{};
  for (const auto& [top, bottom] : {std::pair(0, 6), {2, 4}}) {
    for (const auto& [end, y] : {std::pair(top, 0), {bottom, view_height - 1}}) {
      seen[end] =
          text[top] + (text[bottom] - text[top]) * (y - text[top + 1]) / (text[bottom + 1] - text[top + 1]);
      seen[end + 1] = y;
    }
  }
  return {laid_on(table_top(random), sheet, corners), corners, seen};
}

double overlap(const PIXWARP_CORRECTION* correction, const Capture& capture) {
  const Corners found = corners_of(correction).value_or(outer_corners(capture.image));
  double both = 0;
  double either = 0;
  const int step = pixGetWidth(capture.image) / 300 + 1;
  for (int y = 0; y < pixGetHeight(capture.image); y += step) {
    for (int x = 0; x < pixGetWidth(capture.image); x += step) {
      const int count = (is_within(found, x, y) ? 1 : 0) + (is_within(capture.page, x, y) ? 1 : 0);
      both += count == 2 ? 1 : 0;
      either += count > 0 ? 1 : 0;
    }
  }
  return both / either;
}

bool keeps_text(const PIXWARP_CORRECTION* correction, const Capture& capture) {
  const Mapping forward = pixwarpCorrectionGetTransform(correction);
  const auto [width, height] = result_size(correction);
  for (size_t i = 0; i < capture.text.size(); i += 2) {
    double x = 0;
    double y = 0;
    pixwarpTransformMap(forward, capture.text[i], capture.text[i + 1], &x, &y);
    if (!is_within(rectangle(-1, -1, width + 2, height + 2), x, y)) return false;
  }
  return true;
}

std::pair<int, int> result_size(const PIXWARP_CORRECTION* correction) {
  std::pair<int, int> size;
  pixwarpCorrectionGetSize(correction, &size.first, &size.second);
  return size;
}

std::vector<std::pair<std::string, std::vector<double>>> labelled_real_pages(const std::string& folder,
                                                                             const std::string& table) {
  const std::string sums = output_of("sha256sum \"$PIXWARP_REAL\"/" + folder + "/*.jpg") + "\n";
  std::ifstream labels(PIXWARP_TEST_DATA "/" + table);
  std::vector<std::pair<std::string, std::vector<double>>> pages;
  for (std::string line, sum; std::getline(labels, line);) {
    std::istringstream fields(line);
    const size_t place = fields >> sum && sum != "#" ? sums.find(sum) : std::string::npos;
    if (place == std::string::npos) continue;
    const size_t name = place + sum.size() + 2;
    pages.emplace_back(sums.substr(name, sums.find('\n', name) - name),
                       std::vector<double>(std::istream_iterator<double>(fields), {}));
  }
  return pages;
}

DeskewOptions canvas_of(int canvas) {
  DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetCanvas(options, canvas);
  return options;
}

}  // namespace testing
