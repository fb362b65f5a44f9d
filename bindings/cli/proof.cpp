#include "proof.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "jobs.h"
#include "paths.h"
#include "report.h"

namespace cli {
namespace {

namespace fs = std::filesystem;

constexpr double longest_side = 480;
constexpr int margin = 12;
constexpr l_uint32 background = 0x909090ff;

// Level lines, without which half a degree can't be seen.
constexpr int between_guides = 40;
constexpr l_uint32 guide_tint = 0x60c0ffff;

constexpr l_uint32 outline_colour = 0xff2020ff;

struct Size {
  l_int32 width = 0;
  l_int32 height = 0;

  double scale() const { return std::min(longest_side / std::max(width, height), 1.0); }
  Size reduced() const {
    const auto side = [&](int whole) { return std::max(static_cast<int>(std::lround(whole * scale())), 1); };
    return {side(width), side(height)};
  }
};

Transform scaling(double factor) {
  const double shift = (factor - 1) / 2;  // pixels' centres are at whole numbers
  return Transform(
      pixwarpTransformFromMatrix(std::array{factor, 0.0, shift, 0.0, factor, shift, 0.0, 0.0, 1.0}.data()));
}

Picture on_white(Picture picture) {
  if (pixGetSpp(picture) != 4) return picture;
  auto* bytes = reinterpret_cast<l_uint8*>(pixGetData(picture));  // alpha first, as our CPUs store a pixel
  for (int count = pixGetWpl(picture) * pixGetHeight(picture); count > 0; --count, bytes += 4) {
    for (int i = 1; i < 4; ++i) bytes[i] = 255 - (255 - bytes[i]) * bytes[0] / 255;
  }
  return picture;
}

Picture warped(PIX* source, const Transform& transform, Size size) {
  const WarpOptions options(pixwarpOptionsCreate());
  check(pixwarpOptionsSetCanvas(options, 0, 0, size.width, size.height));
  check(pixwarpOptionsSetFilter(options, PIXWARP_FILTER_LINEAR));
  return on_white(
      Picture(pixConvertTo32(Picture(pixwarpWarp(nullptr, source, transform, options, nullptr, nullptr)))));
}

Picture filled(int width, int height, l_uint32 colour) {
  Picture picture(pixCreate(width, height, 32));
  check(pixSetAllArbitrary(picture, colour));
  return picture;
}

// Over the reduced original, two pixels wide.
void draw_outline(PIX* proof, const Correction& correction, const Size& page) {
  const Picture dot = filled(2, 2, outline_colour);
  const auto corners = corners_of(correction);
  for (size_t i = 0; i < corners.size(); ++i) {
    const auto& from = corners[i];
    const auto& to = corners[(i + 1) % corners.size()];
    const int steps =
        static_cast<int>(std::min(std::hypot(to[0] - from[0], to[1] - from[1]) * page.scale(), 1e4)) + 1;
    for (int step = 0; step < steps; ++step) {
      const auto place = [&](size_t axis) {
        return margin - 0.5 + (from[axis] + 0.5 + (to[axis] - from[axis]) * step / steps) * page.scale();
      };
      if (place(0) >= 0 && place(0) < page.reduced().width + 2 * margin - 2 && place(1) >= 0 &&
          place(1) < pixGetHeight(proof))
        check(pixRasterop(proof, static_cast<int>(place(0)), static_cast<int>(place(1)), 2, 2, PIX_SRC, dot,
                          0, 0));
    }
  }
}

void save(PIX* proof, const std::string& folder, const Task& task, int index, const std::string& of_part) {
  const fs::path name = task.input.name == standard ? "stdin" : task.input.kept;
  const fs::path path = (folder / name).concat("-" + std::to_string(index + 1) + of_part + ".png");
  create_folders(path.parent_path());
  check(pixWrite(path.string().c_str(), proof, IFF_PNG));
}

}  // namespace

void draw_proof(const std::string& folder, const Task& task, const Document& document,
                const PIXWARP_PAGE* report, int part) {
  const std::optional<Correction> found = correction_of(report, part);
  if (!found) return;
  const Correction& correction = *found;
  const int index = pixwarpPageGetIndex(report);
  l_int32 traits = 0;
  check(pixwarpDocumentGetTraits(document, index, &traits));
  if ((traits & PIXWARP_TRAIT_SCAN) == 0) return;
  const Picture page(pixwarpDocumentReadPage(document, index));
  const Size before{pixGetWidth(page), pixGetHeight(page)};
  Size after;
  check(pixwarpCorrectionGetSize(correction, &after.width, &after.height));
  const Size left = before.reduced();
  const Size right = after.reduced();
  const Picture result(pixwarpCorrectionApply(correction, page));

  const int width = left.width + right.width + 3 * margin;
  const int height = std::max(left.height, right.height) + 2 * margin;
  const Picture proof = filled(width, height, background);
  check(pixRasterop(proof, margin, margin, left.width, left.height, PIX_SRC,
                    warped(page, scaling(before.scale()), left), 0, 0));
  check(pixRasterop(proof, left.width + 2 * margin, margin, right.width, right.height, PIX_SRC,
                    warped(result, scaling(after.scale()), right), 0, 0));
  const Picture guide = filled(width, 1, guide_tint);
  for (int y = margin + between_guides; y < height - margin; y += between_guides)
    check(pixRasterop(proof, 0, y, width, 1, PIX_MASK, guide, 0, 0));
  draw_outline(proof, correction, before);

  save(proof, folder, task, index, pixwarpPageGetPartCount(report) > 1 ? "-" + std::to_string(part + 1) : "");
}

void draw_refusal(const Request& request, const Template& form, const Task& task, const Document& document,
                  int index) {
  PIX* page = pixwarpDocumentReadPage(document, index);
  PIX* differences =
      page != nullptr ? pixwarpDrawDifferences(Picture(page), form, aligning_family(request)) : nullptr;
  if (differences != nullptr) save(Picture(differences), request.proof, task, index, "");
}

}  // namespace cli
