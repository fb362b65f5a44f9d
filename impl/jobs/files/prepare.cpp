#include "jobs/files/prepare.h"

#include <set>

#include "io/metadata/exif.h"
#include "io/read.h"
#include "jobs/steps.h"
#include "runtime/memory_budget.h"
#include "runtime/parallel.h"

namespace pixwarp::jobs {
namespace {

io::Resolution resolution_after(const Drawing& drawing, io::Resolution resolution) {
  if (drawing.resolution) return io::Resolution::of(*drawing.resolution);
  const Point after = drawing.density_after(resolution.per_unit());
  if (drawing.quarter_turns % 2 == 1) resolution = resolution.transposed();
  const Point before = resolution.per_unit();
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

// Parts repeat each other, and a file can have thousands of segments of a kind.
void drop_repeats(io::Warnings& warnings) {
  std::set<std::string> seen;
  std::erase_if(warnings, [&](const std::string& warning) { return !seen.insert(warning).second; });
}

// Of a page that is through its steps.
void report_on(const Unfinished& page, PageReport& report) {
  report.parts.clear();
  if (page.is_salvaged) report.result = PageResult::changed;
  for (const Part& part : page.runner.parts()) {
    report.parts.push_back({part.correction});
    if (part.correction) std::ranges::copy(part.correction->remarks, std::back_inserter(report.warnings));
    if (part.has_callers_pixels || part.page.drawing().changes_page()) report.result = PageResult::changed;
  }
  drop_repeats(report.warnings);
}

io::Decoded blank_like(const io::Description& page) {
  ImagePtr blank = make_image(page.header.size, 1, Contents::zeroed);
  page.resolution.store_in(*blank);
  return {page.header, Planes(std::move(blank))};
}

PreparedPage unencoded(PreparedPage page, Unfinished unfinished) {
  if (!unfinished.runner.is_waiting()) report_on(unfinished, page.report);
  page.unfinished = std::make_shared<const Unfinished>(std::move(unfinished));
  return page;
}

Unfinished after_step(Unfinished page, const Image* result) {
  page.runner = page.runner.resumed(result);
  return page;
}

// A part's new pixels, and the drawing that made them of the original's, unless they are a caller's.
struct Drawn {
  Planes planes;
  std::optional<Drawing> drawing;
  std::optional<Drawing> move_to_come = {};  // made once the original is freed, so that it needs no more room
  std::optional<Drawing> geometry = drawing;
};

Drawn drawn_from(const Unfinished& page, const Part& part, bool keeps_ycbcr) {
  if (part.has_callers_pixels)
    return {Planes(part.draw()),
            {},
            {},
            part.correction ? std::optional(part.correction->drawing) : std::nullopt};
  const Drawing& drawing = part.page.drawing();
  // The chroma is better enlarged before the warp than after it.
  if (page.planes->is_ycbcr() && !keeps_ycbcr) {
    const Planes whole(page.planes->merged());
    return {drawing.apply(whole, whole), drawing};
  }
  // What the last step looked at will do, unless the file's samples need more care than an image's.
  const bool is_plain =
      &page.planes->first() == &page.seen->first() && page.seen->first().depth != 16 && !drawing.keeps_tones;
  const std::optional<Shortcut> shortcut = is_plain ? part.page.shortcut() : std::nullopt;
  if (shortcut) return {shortcut->view->shared(), drawing, shortcut->move};
  return {drawing.apply(*page.planes, *page.seen), drawing};
}

class Preparation {
 public:
  Preparation(const io::SharedDocument& document, int index, const std::optional<Target>& target)
      : document_(*document),
        shared_(document),
        index_(index),
        target_(target),
        page_{{index}, document, document->page_count(), target.has_value()} {
    if (index == document_.page_count() - 1 && !document_.warning().empty())
      warnings().push_back(document_.warning());
  }

  PreparedPage run(const Job* job) {
    const bool has_work = job != nullptr && job->applies_to(index_);
    return or_copy([&] {
      if (const std::string reason = target_ ? output().reason_to_keep(work()) : ""; !reason.empty()) {
        if (has_work) warnings().push_back(reason + ", so it is left as it is");
        return copy();
      }
      if (has_work || (target_ && !try_copy())) go_on(begun(has_work ? *job : keeping_job(), has_work));
    });
  }

  PreparedPage run(const Image& image) {
    const io::Header header = document_.describe(index_).header;
    page_.report.result = PageResult::changed;
    page_.encoded = std::make_shared<EncodedParts>();
    page_.encoded->parts = {
        encode({Planes(share(image)), {}}, header, Companions(document_, index_, nullptr, header), false)};
    drop_repeats(warnings());
    return std::move(page_);
  }

  PreparedPage resume(const Unfinished& page, const Image* result) {
    return or_copy([&] { go_on(after_step(page, result)); });
  }

 private:
  io::Warnings& warnings() { return page_.report.warnings; }

  // These two need a target.
  const OutputFormat& output() const { return output_format(target_.value().container); }
  PageWork work() { return {shared_, index_, target_.value(), warnings()}; }

  PreparedPage or_copy(const std::function<void()>& action) {
    try {
      action();
    } catch (const Error& error) {
      if (!io::is_fault_of_page(error) || (target_ && !output().can_copy(work()))) throw;
      page_.report = {.index = index_, .result = PageResult::failed, .error = error.what()};
      if (target_) copy();
    }
    return std::move(page_);
  }

  void copy() {
    page_.encoded = std::make_shared<EncodedParts>(EncodedParts{{output().copy(work())}, shared_});
  }

  bool try_copy() {
    if (!output().can_copy(work()) || !output().is_as_asked(work())) return false;
    copy();
    return true;
  }

  Unfinished begun(const Job& job, bool has_work) const {
    const bool is_laid_out = io::facts_of(document_.container()).lays_out_pages &&
                             (!target_ || target_->container == document_.container());
    const bool is_scan = !is_laid_out || document_.source().traits(index_).is_scan;
    io::Decoded decoded =
        is_scan ? document_.decode(index_, {.wanted = io::Wanted::samples, .keeps_ycbcr = has_work})
                : blank_like(document_.describe(index_));
    const auto planes = std::make_shared<const Planes>(io::upright_planes(decoded));
    const auto seen = planes->is_ycbcr() ? planes : std::make_shared<const Planes>(io::as_read(*planes));
    const auto focal_length = [document = shared_, index = index_] {
      return io::focal_length_in(document->describe(index).exif.tags);
    };
    StepRunner runner(job, Page(seen, {focal_length, !decoded.warning.empty(), is_laid_out, is_scan}),
                      index_);
    return {std::move(runner),  seen, shared_, target_, planes, decoded.header, decoded.warning,
            decoded.is_salvaged};
  }

  void go_on(Unfinished begun) {
    if (!begun.damage.empty()) warnings().push_back(begun.damage);
    if (begun.runner.is_waiting() || !target_) {
      page_ = unencoded(std::move(page_), std::move(begun));
      return;
    }
    std::optional<Unfinished> page(std::move(begun));
    report_on(*page, page_.report);
    if (page_.report.result == PageResult::kept && try_copy()) return;
    const io::Header header = page->header;
    const bool was_damaged = !page->damage.empty();
    const Companions companions(document_, index_, &page->seen->first(), header);
    std::vector<Drawing> drawings;
    for (const Part& part : page->runner.parts()) drawings.push_back(part.page.drawing());
    std::vector<Encoded> encoded;
    std::map<size_t, Drawn> drawn;
    for (const Part& part : page->runner.parts()) {
      const bool may_move = !part.has_callers_pixels && !page->is_salvaged;
      encoded.push_back(may_move ? output().move(work(), part.page.drawing(), drawings, *page->seen)
                                 : nullptr);
      if (!encoded.back()) drawn.emplace(encoded.size() - 1, drawn_from(*page, part, output().takes_ycbcr()));
    }
    page.reset();  // so that the original's pixels are gone before the codecs need room
    for (auto& [place, part] : drawn)
      encoded[place] = encode(std::move(part), header, companions, was_damaged);
    drop_repeats(warnings());
    if (encoded.size() == 1 && encoded[0]->changes_nothing()) {
      page_.report.result = PageResult::kept;
      return copy();
    }
    page_.encoded = std::make_shared<EncodedParts>(EncodedParts{std::move(encoded)});
  }

  Encoded encode(Drawn part, const io::Header& header, const Companions& companions, bool was_damaged) {
    if (part.move_to_come) part.planes = part.move_to_come->view_of(part.planes);
    io::Description original = document_.describe(index_);
    const io::Resolution resolution =
        part.drawing ? resolution_after(*part.drawing, original.upright_resolution())
                     : resolution_for(part.planes.first(), original.upright_resolution());
    const Movement movement(header, part.drawing ? &*part.drawing : nullptr);
    if (movement.transposes()) original.jpeg.transpose();
    const Drawing* geometry = part.geometry ? &*part.geometry : nullptr;
    return output().encode(work(), std::move(original),
                           {part.planes, resolution, movement, companions, was_damaged, geometry});
  }

  const BusyThread busy_;
  const io::Document& document_;
  const io::SharedDocument& shared_;
  const int index_;
  const std::optional<Target> target_;
  PreparedPage page_;
};

PreparedPage prepare_by(const io::SharedDocument& document, int index, const std::optional<Target>& target,
                        const std::function<PreparedPage(Preparation&)>& work) {
  document->check_index(index);
  PreparedPage page;
  io::about_page(index, [&] {
    work_on_page([&] {
      Preparation preparation(document, index, target);
      page = work(preparation);
    });
  });
  return page;
}

}  // namespace

int64_t PreparedPage::bytes_held() const {
  int64_t sum = unfinished ? unfinished->runner.bytes_held() : 0;
  if (!encoded || encoded->copied_from) return sum;  // a copy's bytes are its document's
  for (const Encoded& part : encoded->parts) sum += static_cast<int64_t>(part->bytes_held());
  return sum;
}

const Unfinished& PreparedPage::waiting() const {
  require(is_waiting(), "the page waits for no step");
  return *unfinished;
}

std::span<const Part> PreparedPage::measured_parts() const {
  require_through();
  require(!is_for_writer, "the page was prepared for a writer, and not only measured");
  return unfinished ? unfinished->runner.parts() : std::span<const Part>{};
}

void PreparedPage::require_through() const {
  require(!is_waiting(),
          "the job has a function of the caller's that this call can't reach; in Java and Ruby, use ",
          "the job's own methods, and in C, pixwarpPageResume");
}

PreparedPage prepare_page(const io::SharedDocument& document, int index, const Job* job,
                          const std::optional<Target>& target) {
  return prepare_by(document, index, target, [&](Preparation& page) { return page.run(job); });
}

PreparedPage prepare_page(const io::SharedDocument& document, int index, const Image& image,
                          const Target& target) {
  return prepare_by(document, index, target, [&](Preparation& page) { return page.run(image); });
}

PreparedPage measure_image(const Image& image, const Job& job) {
  return unencoded({}, {StepRunner(job, Page(image), 0), nullptr});
}

PreparedPage resume_page(const PreparedPage& page, const Image* result) {
  const Unfinished& waiting = page.waiting();
  if (!waiting.document) return unencoded({}, after_step(waiting, result));
  return prepare_by(waiting.document, page.report.index, waiting.target,
                    [&](Preparation& next) { return next.resume(waiting, result); });
}

}  // namespace pixwarp::jobs
