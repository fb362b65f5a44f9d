#include "jobs/files/document_writer.h"

#include "boundary.h"
#include "io/input.h"
#include "io/jpeg/write.h"
#include "io/output/replace.h"
#include "io/output/undo.h"
#include "io/write.h"
#include "jobs/files/footprint.h"
#include "page.h"
#include "runtime/memory_budget.h"
#include "runtime/messages.h"
#include "weights.h"

struct PixwarpDocumentWriter {
  std::shared_ptr<jobs::DocumentWriter> pages;
  bool is_in_memory = false;
  io::Undo undo = {};
};

namespace {

// To memory if there is no name.
PixwarpDocumentWriter make_writer(const char* filename, l_int32 format, l_int32 quality) {
  io::check_quality(quality);
  jobs::Target target;
  target.quality = quality;
  std::optional<io::Container> container;
  if (const auto known = static_cast<io::Format>(format); io::container_of(known)) {
    container = io::container_of(known);
    if (io::is_tiff(known)) target.compression = known;
  } else if (format == IFF_DEFAULT || format == PIXWARP_FORMAT_TIFF) {
    container = io::Container::tiff;
    target.has_usual_compression = format == IFF_DEFAULT;
  } else if (format == PIXWARP_FORMAT_BY_NAME) {
    if (filename != nullptr) container = io::container_for_name(filename);
  } else if (format != PIXWARP_FORMAT_ORIGINAL) {
    io::refuse_format(format);
  }
  auto stream = filename != nullptr ? io::open_replacing(filename) : std::make_unique<io::MemoryStream>();
  return {std::make_shared<jobs::DocumentWriter>(std::move(stream), filename != nullptr ? filename : "",
                                                 container, target),
          filename == nullptr};
}

jobs::DocumentWriter& pages_of(PIXWARP_DOCUMENT_WRITER* writer) { return *non_null(writer, "writer")->pages; }

const jobs::Job* job_in(const PIXWARP_JOB* job) { return job != nullptr ? &job->run : nullptr; }

void warn_of(const jobs::PageReport& report) {
  for (const std::string& warning : report.warnings) warn(io::page_label(report.index) + warning);
  if (!report.error.empty())
    warn(concat(io::page_label(report.index), report.error, "; the page is copied as it is"));
}

// Gives the number of pages that failed.
int add_all(jobs::DocumentWriter& writer, const io::SharedDocument& document, const PIXWARP_JOB* job,
            PIXWARP_PROGRESS progress, void* context) {
  int failed = 0;
  writer.add_all(document, job_in(job), [&](const jobs::PreparedPage& page) {
    if (page.report.result == jobs::PageResult::failed) ++failed;
    if (progress == nullptr) return warn_of(page.report);
    const PixwarpPage shown(page);
    if (progress(&shown, document->page_count(), context) != 0)
      fail(ErrorKind::cancelled, "the job was cancelled, and ", writer.name(), " stays as it was");
  });
  return failed;
}

template <class Source>
PIXWARP_PAGE* new_page(PIXWARP_DOCUMENT_WRITER* writer, const PIXWARP_DOCUMENT* document, l_int32 index,
                       const Source& source, const jobs::Job* job) {
  const io::SharedDocument& opened = non_null(document, "document")->opened;
  const jobs::Target target = pages_of(writer).target_for(*opened);
  opened->check_index(index);
  const auto claim = MemoryClaim::when_free(jobs::footprint_of(*opened, index, job));
  return new PixwarpPage(jobs::prepare_page(opened, index, source, target), writer->pages);
}

}  // namespace

int64_t capi::weight_of(const PIXWARP_DOCUMENT_WRITER* writer) {
  return weight_of_open_file + static_cast<int64_t>(writer->pages->bytes_held());
}

l_int64 pixwarpJobEstimateMemory(const PIXWARP_JOB* job, const PIXWARP_DOCUMENT* document, l_int32 index) {
  return guarded(__func__, [&] {
    non_null(document, "document")->opened->check_index(index);
    return jobs::footprint_of(*document->opened, index, job_in(job));
  });
}

l_int32 pixwarpFormatOfName(const char* filename) {
  return guarded_accessor(__func__, [&]() -> l_int32 {
    if (io::names_foreign_format(non_null(filename, "the file name"))) return PIXWARP_FORMAT_OTHER;
    const auto container = io::container_for_name(filename);
    if (!container) return PIXWARP_FORMAT_ORIGINAL;
    if (container == io::Container::tiff) return PIXWARP_FORMAT_TIFF;
    return static_cast<l_int32>(io::facts_of(*container).format);
  });
}

l_ok pixwarpJobRun(const PIXWARP_JOB* job, const char* infile, const char* outfile, PIXWARP_PROGRESS progress,
                   void* context, l_int32* pfailed) {
  return guarded(__func__, [&, out = Outputs(pfailed)] {
    non_null(job, "job");
    const auto document =
        std::make_shared<const io::Document>(io::open_input(non_null(infile, "infile")), false);
    const auto writer = make_writer(non_null(outfile, "outfile"), PIXWARP_FORMAT_BY_NAME, 0).pages;
    const int failed = add_all(*writer, document, job, progress, context);
    writer->finish();
    out.set(failed);
  });
}

PIXWARP_DOCUMENT_WRITER* pixwarpDocumentWriterCreate(const char* filename, l_int32 format, l_int32 quality) {
  return guarded(__func__, [&] {
    return new PixwarpDocumentWriter(make_writer(non_null(filename, "the file name"), format, quality));
  });
}

PIXWARP_DOCUMENT_WRITER* pixwarpDocumentWriterCreateMem(l_int32 format, l_int32 quality) {
  return guarded(__func__, [&] { return new PixwarpDocumentWriter(make_writer(nullptr, format, quality)); });
}

l_ok pixwarpDocumentWriterSetResample(PIXWARP_DOCUMENT_WRITER* writer, l_int32 resample) {
  return guarded(__func__, [&] { pages_of(writer).choose(&jobs::Target::resamples, resample != 0); });
}

l_ok pixwarpDocumentWriterSetDropSignatures(PIXWARP_DOCUMENT_WRITER* writer, l_int32 drop) {
  return guarded(__func__, [&] { pages_of(writer).choose(&jobs::Target::drops_signatures, drop != 0); });
}

l_ok pixwarpDocumentWriterSetNumbered(PIXWARP_DOCUMENT_WRITER* writer, l_int32 numbered) {
  return guarded(__func__, [&] { pages_of(writer).choose(&jobs::Target::numbers_pages, numbered != 0); });
}

l_ok pixwarpDocumentWriterAddAll(PIXWARP_DOCUMENT_WRITER* writer, const PIXWARP_DOCUMENT* document,
                                 const PIXWARP_JOB* job, PIXWARP_PROGRESS progress, void* context,
                                 l_int32* pfailed) {
  return guarded(__func__, [&, out = Outputs(pfailed)] {
    out.set(add_all(pages_of(writer), non_null(document, "document")->opened, job, progress, context));
  });
}

PIXWARP_PAGE* pixwarpDocumentWriterPrepare(PIXWARP_DOCUMENT_WRITER* writer, const PIXWARP_DOCUMENT* document,
                                           l_int32 index, const PIXWARP_JOB* job) {
  return guarded(__func__, [&] { return new_page(writer, document, index, job_in(job), job_in(job)); });
}

PIXWARP_PAGE* pixwarpDocumentWriterPrepareImage(PIXWARP_DOCUMENT_WRITER* writer,
                                                const PIXWARP_DOCUMENT* document, l_int32 index, PIX* pix) {
  return guarded(__func__, [&] { return new_page(writer, document, index, image(pix, "pix"), nullptr); });
}

l_ok pixwarpDocumentWriterAdd(PIXWARP_DOCUMENT_WRITER* writer, PIXWARP_PAGE* page) {
  return guarded(__func__, [&] {
    jobs::DocumentWriter& pages = pages_of(writer);
    require(non_null(page, "page")->writer.lock().get() == &pages,
            "the page was not prepared by this writer");
    pages.add(page->prepared);
  });
}

l_ok pixwarpDocumentWriterSetOverwrite(PIXWARP_DOCUMENT_WRITER* writer, l_int32 overwrite) {
  return guarded(__func__, [&] { pages_of(writer).set_overwrites(overwrite != 0); });
}

l_ok pixwarpDocumentWriterFinish(PIXWARP_DOCUMENT_WRITER* writer) {
  return guarded(__func__, [&] {
    require(!non_null(writer, "writer")->is_in_memory,
            "this writer writes to memory; use pixwarpDocumentWriterFinishMem");
    writer->pages->finish();
  });
}

l_ok pixwarpDocumentWriterFinishMem(PIXWARP_DOCUMENT_WRITER* writer, l_uint8** pdata, size_t* psize) {
  return guarded(__func__, [&, out = Outputs(pdata, psize)] {
    out.required();
    require(non_null(writer, "writer")->is_in_memory,
            "this writer writes to a file; use pixwarpDocumentWriterFinish");
    const auto memory = writer->pages->finish();
    out.set(malloc_copy(static_cast<const io::MemoryStream&>(*memory).bytes()), memory->size());
  });
}

l_ok pixwarpDocumentWriterAbandon(PIXWARP_DOCUMENT_WRITER* writer) {
  return guarded(__func__, [&] { pages_of(writer).abandon(); });
}

void pixwarpDocumentWriterDestroy(PIXWARP_DOCUMENT_WRITER** pwriter) {
  if (pwriter == nullptr || *pwriter == nullptr) return;
  guarded(__func__, [&] {
    const std::unique_ptr<PixwarpDocumentWriter> writer(std::exchange(*pwriter, nullptr));
    if (writer->undo.is_due())
      io::warn_of_dropped_pages(writer->pages->name(), writer->pages->unfinished_pages());
  });
}
