#include "jobs/files/prepare.h"

#include "io/metadata/exif.h"
#include "io/read.h"
#include "runtime/memory_budget.h"
#include "runtime/parallel.h"

namespace pixwarp::jobs {
namespace {

io::Resolution resolution_after(const Drawing& drawing, io::Resolution resolution) {
  if (drawing.resolution) return io::Resolution::of(*drawing.resolution);
  if (drawing.quarter_turns % 2 == 1) resolution = resolution.transposed();
  const Point before = resolution.per_unit();
  const Point after = drawing.density_after_warp(before);
  return length(after - before) <= length(before) * 1e-9 ? resolution
                                                         : io::Resolution::of(after, resolution.unit);
}

// An image has only whole numbers, so the original's stand wherever they round to those.
io::Resolution resolution_for(const Image& image, const io::Resolution& original) {
  const auto rounds_to_image = [&](const io::Resolution& exact) {
    return to_resolution(exact.per_inch().x) == image.x_resolution &&
           to_resolution(exact.per_inch().y) == image.y_resolution;
  };
  if (rounds_to_image(original)) return original;
  if (rounds_to_image(original.transposed())) return original.transposed();
  return io::Resolution::of({1.0 * image.x_resolution, 1.0 * image.y_resolution});
}

class Preparation {
 public:
  Preparation(const io::SharedDocument& document, int index, const Target& target)
      : document_(*document),
        shared_(document),
        index_(index),
        target_(target),
        page_{{index}, document, document->page_count()} {
    if (index == document_.page_count() - 1 && !document_.warning().empty())
      warnings().push_back(document_.warning());
  }

  PreparedPage run(const Job* job) {
    try {
      if (job != nullptr || !try_copy()) put_through(job != nullptr ? *job : keeping_job());
    } catch (const Error& error) {
      if (!io::is_fault_of_page(error) || !can_copy(document_, index_, target_)) throw;
      page_.report = {index_, PageResult::failed, {}, {}, error.what()};
      copy();
    }
    return std::move(page_);
  }

  PreparedPage run(const Image& image) {
    io::Description original = document_.describe(index_);
    const Planes planes(share(image));
    const io::Resolution resolution = resolution_for(image, original.upright_resolution());
    const Movement movement(original.header, nullptr);
    const Companions companions(document_, index_, nullptr, original.header);
    page_.report.result = PageResult::changed;
    code(std::move(original), {planes, resolution, movement, companions});
    return std::move(page_);
  }

 private:
  io::Warnings& warnings() { return page_.report.warnings; }

  void copy() {
    page_.coded = std::make_shared<CodedPage>(copy_of_page(document_, index_, warnings()));
    page_.coded->copied_from = shared_;
  }

  void code(io::Description original, const NewPixels& pixels) {
    page_.coded =
        std::make_shared<CodedPage>(code_like(document_, std::move(original), pixels, target_, warnings()));
  }

  bool try_copy() {
    if (!can_copy(document_, index_, target_)) return false;
    if (target_.overrides() && !is_as_asked(document_.describe(index_), target_, warnings())) return false;
    copy();
    return true;
  }

  void put_through(const Job& job) {
    io::Decoded decoded = document_.decode(index_, io::Wanted::samples);
    if (!decoded.warning.empty()) warnings().push_back(decoded.warning);
    Planes planes = io::upright_planes(decoded);
    ImagePtr seen = io::as_read(planes);
    const Origin origin{[&] { return io::focal_length_in(document_.describe(index_).exif.tags); },
                        !decoded.warning.empty()};
    const Correction& correction = page_.report.correction.emplace(job.find_correction(*seen, origin));
    if (!correction.remark.empty()) warnings().push_back(correction.remark);
    const Drawing& drawing = correction.drawing;
    if (!drawing.changes_page() && !decoded.is_salvaged && try_copy()) return;
    if (drawing.changes_page() || decoded.is_salvaged) page_.report.result = PageResult::changed;
    const Companions companions(document_, index_, seen.get(), decoded.header);
    planes = drawing.apply(planes, *seen);
    seen.reset();
    io::Description original = document_.describe(index_);
    const io::Resolution resolution = resolution_after(drawing, original.upright_resolution());
    code(std::move(original),
         {planes, resolution, Movement(decoded.header, &drawing), companions, !decoded.warning.empty()});
  }

  const BusyThread busy_;
  const io::Document& document_;
  const io::SharedDocument& shared_;
  const int index_;
  const Target& target_;
  PreparedPage page_;
};

template <class Source>
PreparedPage prepare_from(const io::SharedDocument& document, int index, const Source& source,
                          const Target& target) {
  document->check_index(index);
  PreparedPage page;
  io::about_page(index,
                 [&] { work_on_page([&] { page = Preparation(document, index, target).run(source); }); });
  return page;
}

}  // namespace

PreparedPage prepare_page(const io::SharedDocument& document, int index, const Job* job,
                          const Target& target) {
  return prepare_from(document, index, job, target);
}

PreparedPage prepare_page(const io::SharedDocument& document, int index, const Image& image,
                          const Target& target) {
  return prepare_from(document, index, image, target);
}

}  // namespace pixwarp::jobs
