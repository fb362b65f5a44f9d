#include "jobs.h"
#include "choices.h"
#include "paths.h"

namespace cli {
namespace {

l_int32 filter_of(const JobRequest& job) { return value_of("filter", job.filter); }

l_int32 family_of(const JobRequest& job, l_int32 by_default) {
  return job.family.empty() ? by_default : value_of("family", job.family);
}

FillValue fill_of(const JobRequest& job) { return job.fill.value_or(FillValue{PIXWARP_FILL_WHITE}); }

DeskewOptions deskew_options(const JobRequest& job, const std::string& default_canvas) {
  if (job.margin && job.canvas != "content") throw UsageError("--margin needs --canvas content");
  DeskewOptions options(pixwarpDeskewOptionsCreate());
  check(pixwarpDeskewOptionsSetMaxAngle(options, job.max_angle));
  check(pixwarpDeskewOptionsSetOrient(options, job.orient));
  check(pixwarpDeskewOptionsSetCanvas(options,
                                      value_of("canvas", job.canvas.empty() ? default_canvas : job.canvas)));
  check(pixwarpDeskewOptionsSetFill(options, fill_of(job).fill, fill_of(job).colour));
  if (job.margin) check(pixwarpDeskewOptionsSetMargin(options, job.margin->amount, job.margin->unit));
  check(pixwarpDeskewOptionsSetFilter(options, filter_of(job)));
  return options;
}

PIXWARP_JOB* scaling_job(const JobRequest& job) {
  if (job.width != 0 || job.height != 0)
    return pixwarpJobCreateScaleToSize(job.width, job.height, filter_of(job));
  if (job.factors.empty() && job.has_paper()) return pixwarpJobCreateKeep();
  if (job.factors.empty() || job.factors.size() > 2)
    throw UsageError("give --factor with one or two numbers, --width, --height, --dpi or --paper");
  return pixwarpJobCreateScale(job.factors.front(), job.factors.back(), filter_of(job));
}

Transform transform_of(const JobRequest& job) {
  if (job.from.empty()) {
    std::vector<double> matrix = job.matrix;
    if (matrix.size() == 6) matrix.insert(matrix.end(), {0, 0, 1});
    if (matrix.size() != 9) throw UsageError("give --matrix with six or nine entries, or --from and --to");
    return Transform(pixwarpTransformFromMatrix(matrix.data()));
  }
  if (job.from.size() != job.to.size() || job.from.size() % 2 != 0)
    throw UsageError("--from and --to must have equally many points, as X,Y,X,Y");
  const auto count = static_cast<l_int32>(job.from.size() / 2);
  const l_int32 family = family_of(job, count <= 2   ? PIXWARP_CONFORMAL
                                        : count == 3 ? PIXWARP_AFFINE
                                                     : PIXWARP_PROJECTIVE);
  return Transform(pixwarpTransformFit(family, job.from.data(), job.to.data(), count, 0, nullptr, nullptr));
}

WarpOptions warp_options(const JobRequest& job) {
  WarpOptions options(pixwarpOptionsCreate());
  check(pixwarpOptionsSetFilter(options, filter_of(job)));
  check(pixwarpOptionsSetFill(options, fill_of(job).fill, fill_of(job).colour));
  if (job.canvas == "fit") check(pixwarpOptionsFitCanvas(options));
  if (job.width != 0) check(pixwarpOptionsSetCanvas(options, 0, 0, job.width, job.height));
  return options;
}

PIXWARP_JOB* rectifying_job(const JobRequest& job) {
  const RectifyOptions options(pixwarpRectifyOptionsCreate());
  check(pixwarpRectifyOptionsSetSize(options, job.width, job.height));
  check(pixwarpRectifyOptionsSetOrient(options, job.orient));
  check(pixwarpRectifyOptionsSetFocalLength(options, job.focal_length));
  check(pixwarpRectifyOptionsSetFilter(options, filter_of(job)));
  if (job.fill) check(pixwarpRectifyOptionsSetFill(options, job.fill->fill, job.fill->colour));
  if (!job.corners.empty()) {
    if (job.corners.size() != 8) throw UsageError("--corners needs eight numbers: X,Y of each corner");
    const Points corners(ptaCreate(4));
    for (size_t i = 0; i < job.corners.size(); i += 2)
      check(ptaAddPt(corners, static_cast<float>(job.corners[i]), static_cast<float>(job.corners[i + 1])));
    check(pixwarpRectifyOptionsSetCorners(options, corners));
  }
  return pixwarpJobCreateAutoRectifyWith(options);
}

PIXWARP_JOB* thumbnail_job(const JobRequest& job) {
  const bool has_box = job.width != 0 || job.height != 0;
  return pixwarpJobCreateThumbnail(has_box ? job.width : thumbnail_side,
                                   has_box ? job.height : thumbnail_side);
}

l_int32 order_of(const JobRequest& job) { return value_of("order", job.order.empty() ? "ltr" : job.order); }

Job splitting_job(const JobRequest& job) {
  const Job split(pixwarpJobCreateSplit(order_of(job), job.force));
  return job.orient ? Job(pixwarpJobCreateChain(Job(pixwarpJobCreateOrient()), split)) : split;
}

PIXWARP_JOB* automatic_job(const JobRequest& job) {
  l_int32 skip = 0;
  for (const std::string& step : job.skip) skip |= value_of("step", step);
  return pixwarpJobCreateAuto(skip, job.split ? order_of(job) : PIXWARP_ORDER_NO_SPLIT,
                              deskew_options(job, "page"));
}

Job job_of_command(const Request& request, const Template& form) {
  const JobRequest& job = request.job;
  switch (request.command) {
    case Command::rotate: return Job(pixwarpJobCreateRotate(job.degrees, deskew_options(job, "fit")));
    case Command::scale: return Job(scaling_job(job));
    case Command::thumbnail: return Job(thumbnail_job(job));
    case Command::warp: return Job(pixwarpJobCreateWarp(transform_of(job), warp_options(job)));
    case Command::align: return Job(pixwarpJobCreateAlign(form, aligning_family(request), warp_options(job)));
    case Command::rectify: return Job(rectifying_job(job));
    case Command::dewarp: return Job(pixwarpJobCreateDewarp(job.focal_length, deskew_options(job, "fit")));
    case Command::split: return splitting_job(job);
    case Command::automatic: return Job(automatic_job(job));
    default: return Job(pixwarpJobCreateDeskew(deskew_options(job, "same")));
  }
}

// What the library refuses here is a mistake in the command line.
template <class Make>
auto as_asked(const Make& make) {
  try {
    return make();
  } catch (const LibraryError& error) {
    throw UsageError(error.what());
  }
}

}  // namespace

Template make_template(const Request& request) {
  const JobRequest& job = request.job;
  if (request.command != Command::align) return {};
  return as_asked([&] {
    const Boxes ignored(boxaCreate(0));
    for (size_t i = 0; i < job.ignored.size(); i += 4) {
      const auto whole = [&](size_t part) { return static_cast<l_int32>(job.ignored[i + part]); };
      check(boxaAddBox(ignored, Box(boxCreate(whole(0), whole(1), whole(2), whole(3))), L_COPY));
    }
    const Picture page(pixwarpDocumentReadPage(open_document(job.form, false), 0));
    return Template(pixwarpTemplateCreateWith(page, ignored, job.max_difference / 100));
  });
}

l_int32 aligning_family(const Request& request) { return family_of(request.job, PIXWARP_PROJECTIVE); }

Job make_job(const Request& request, const Template& form) {
  return as_asked([&] {
    Job job = job_of_command(request, form);
    for_chosen_pages(job, request);  // so that a bad list fails before any file is touched
    return job;
  });
}

Paper make_paper(const Request& request) {
  const JobRequest& job = request.job;
  if (!job.has_paper()) return {};
  return as_asked([&] {
    Paper paper(pixwarpPaperCreate(job.paper.c_str(), job.dpi));
    check(pixwarpPaperSetFill(paper, fill_of(job).fill, fill_of(job).colour));
    check(pixwarpPaperSetFilter(paper, filter_of(job)));
    return paper;
  });
}

Job on_paper(const Job& job, const Paper& paper) {
  return paper != nullptr ? Job(pixwarpJobCreateChain(job, Job(pixwarpJobCreatePaper(paper)))) : job;
}

Job for_chosen_pages(const Job& job, const Request& request) {
  return request.job.pages.empty() ? job : Job(pixwarpJobCreateForPages(job, request.job.pages.c_str()));
}

std::string asked_container(const Request& request) {
  const std::string named = format_by_ending(request.output);
  if (!request.format.empty()) return request.format;
  if (!request.compression.empty()) return "tiff";
  if (request.command == Command::thumbnail) return named == "jpeg" || named == "tiff" ? named : "png";
  return !request.merge ? "" : named == "pdf" ? "pdf" : "tiff";
}

std::optional<l_int32> asked_format(const Request& request) {
  const std::string format = asked_container(request);
  if (request.merge && format != "tiff" && format != "pdf")
    throw UsageError("--merge writes TIFF or PDF, since " + format + " holds one page");
  if (format.empty()) return std::nullopt;
  // The command's "tiff" has always kept each page's compression, unlike the libraries'.
  if (request.compression.empty()) return value_of("format", format == "tiff" ? "tiff_original" : format);
  if (format != "tiff") throw UsageError("--compression is for TIFF, not " + format);
  return value_of("compression", request.compression);
}

}  // namespace cli
