#include "support/print.h"

#include <cmath>
#include <iterator>
#include <numbers>
#include <sstream>

#include "support/files.h"

namespace testing {
namespace {

constexpr int galley_width = 1100;
constexpr int galley_lines = 8;

double radians(double degrees) { return degrees * std::numbers::pi / 180; }

}  // namespace

Printer::Printer(uint64_t seed, const std::string& words, const std::string& font) : random_(seed) {
  const char* const fonts[] = {"DejaVu-Serif", "DejaVu-Sans", "DejaVu-Sans-Mono", "DejaVu-Serif-Bold"};
  size_ = random_.integer(18, 24);
  leading_ = size_ * random_.integer(13, 16) / 10;
  std::istringstream stream(words);
  const std::vector<std::string> vocabulary{std::istream_iterator<std::string>(stream), {}};
  std::ostringstream command;
  command << "convert -size " << galley_width << "x" << galley_lines * leading_ << " xc:white -pointsize "
          << size_ << " -font " << (font.empty() ? fonts[seed % std::size(fonts)] : font);
  for (int line = 0; line < galley_lines; ++line) {
    command << " -annotate +0+" << line * leading_ + size_ << " '";
    for (int word = 0; word < 32; ++word)
      command << vocabulary[random_.below(static_cast<int>(vocabulary.size()))] << " ";
    command << "'";
  }
  const InScratchFolder folder;
  run(command.str() + " -depth 8 -compress none galley.tif");
  galley_ = pixConvertTo1(Picture(pixRead("galley.tif")), 150);
}

void Printer::text(PIX* page, int x, int y, int width, int lines) {
  for (int line = 0; line < lines; ++line)
    pixRasterop(page, x, y + line * leading_, width, leading_, PIX_PAINT, galley_, 0,
                random_.below(galley_lines) * leading_);
}

Picture blank_page() { return pixCreate(1240, 1754, 1); }

void rule(PIX* page, int x, int y, int width, int height) {
  pixRasterop(page, x, y, width, height, PIX_SET, nullptr, 0, 0);
}

void frame(PIX* page, int x, int y, int width, int height) {
  for (const int far : {0, 1}) {
    rule(page, x, y + far * height, width + 2, 2);
    rule(page, x + far * width, y, 2, height);
  }
}

void hatch(PIX* page, int x, int y, int width, int height, double degrees, int spacing) {
  const double sine = std::sin(radians(degrees));
  const double cosine = std::cos(radians(degrees));
  const Picture lines = draw(width, height, 1, [&](int column, int row) {
    return std::abs(std::remainder(row * cosine - column * sine, spacing)) < 1 ? 1 : 0;
  });
  pixRasterop(page, x, y, width, height, PIX_PAINT, lines, 0, 0);
}

void overprint(PIX* page, PIX* layer) { pixRasteropFullImage(page, layer, PIX_PAINT); }

Picture turned(PIX* page, double degrees, int fill) {
  const auto angle = static_cast<float>(radians(degrees));
  if (pixGetDepth(page) == 1)
    return pixRotateBySampling(page, pixGetWidth(page) / 2, pixGetHeight(page) / 2, angle, fill);
  return pixRotate(page, angle, L_ROTATE_AREA_MAP, fill, 0, 0);
}

}  // namespace testing
