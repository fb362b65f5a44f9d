#include <sys/resource.h>
#include <tiff.h>

#include "memory/failing_malloc.h"
#include "support/checks.h"
#include "support/documents.h"
#include "support/operations.h"
#include "support/pdfs.h"
#include "support/photos.h"
#include "support/print.h"
#include "support/steps.h"
#include "support/tiffs.h"

using namespace testing;

namespace {

// Fails each allocation of `call` in turn, or every so many. It must then give an error and no leak, or the
// usual result.
void check_each_failure(const std::string& name,
                        const std::function<Picture(const std::function<void()>& arm)>& call, long step = 1) {
  const Picture expected = call([] {});
  if (expected == nullptr) return;
  for (long count = 0;; count += step) {
    const long live = live_blocks();
    bool right = false;
    {
      pixwarpClearError();
      const Picture result = call([&] { fail_allocation_after(count); });
      fail_allocation_after(-1);
      right = result != nullptr ? difference(result, expected).empty() : pixwarpLastErrorCode() != PIXWARP_OK;
    }
    const long leaked = live_blocks() - live;
    if (!right || leaked != 0)
      BOOST_ERROR(name << ", allocation " << count << ": " << leaked << " leaked; " << pixwarpLastError());
    if (!allocation_has_failed()) return;
  }
}

// Keeps the test's own allocations out of the count.
Picture held(PIX* result) {
  fail_allocation_after(-1);
  return result;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(exhaustion, InScratchFolder)

BOOST_AUTO_TEST_CASE(every_operation_survives_each_failed_allocation) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    for (const Kind kind : {binary, gray8, rgba, mapped4}) {
      Random random(++seed);
      const Picture source = random.image(kind, 40, 30);
      pixSetText(source, "text");
      const Picture before = pixCopy(nullptr, source);
      check_each_failure(operation.name, [&](const auto& arm) {
        Random arguments = random;
        return held(operation.run({source, arguments, operation.ours, arm}));
      });
      CHECK_SAME(source, before);
    }
  }
}

BOOST_AUTO_TEST_CASE(halving_into_an_image_changes_all_of_it_or_nothing) {
  const Picture source = Random(1).image(rgb, 90, 300);
  constexpr std::array matrix{0.5, 0.01, 0.0, -0.01, 0.5, 0.0, 0.0, 0.0, 1.0};
  const Mapping halving = pixwarpTransformFromMatrix(matrix.data());
  const Picture before = Random(2).image(rgb, 90, 300);
  int spoiled = 0;
  check_each_failure("halving", [&](const auto& arm) {
    const Picture target = pixCopy(nullptr, before);
    arm();
    const bool is_drawn = pixwarpWarp(target, source, halving, nullptr, nullptr, nullptr) != nullptr;
    fail_allocation_after(-1);
    spoiled += is_drawn || difference(target, before).empty() ? 0 : 1;
    return is_drawn ? target : Picture();
  });
  BOOST_TEST(spoiled == 0);
}

BOOST_AUTO_TEST_CASE(deskewing_text_survives_failed_allocations) {
  const Picture lines =
      pixClipRectangle(turned(sample_page(), 182), OneBox(boxCreate(300, 600, 420, 150)), nullptr);
  const Picture page = pixConvertTo8(lines, 1);
  const DeskewOptions options = pixwarpDeskewOptionsCreate();
  pixwarpDeskewOptionsSetOrient(options, 1);
  pixwarpDeskewOptionsSetKeepDepth(options, 1);
  pixwarpDeskewOptionsSetFill(options, PIXWARP_FILL_PAPER, 0);
  BOOST_REQUIRE(pixwarpCorrectionGetQuarterTurns(Correction(pixwarpFindCorrection(page, options))) == 2);
  check_each_failure(
      "pixwarpDeskew", [&](const auto& arm) { return arm(), held(pixwarpDeskew(page, options)); }, 41);
}

BOOST_AUTO_TEST_CASE(finding_a_page_and_aligning_it_survive_failed_allocations) {
  const Picture form = pixClipRectangle(sample_page(), OneBox(boxCreate(60, 300, 300, 200)), nullptr);
  const Picture photo = laid_on(Picture(pixCreate(360, 280, 32)), form, {30, 30, 330, 40, 320, 245, 25, 230});
  const auto applied = [&](const Correction& found) {
    return held(found != nullptr ? pixwarpCorrectionApply(found, photo) : nullptr);
  };
  BOOST_REQUIRE(pixwarpCorrectionChangesPage(Correction(pixwarpFindRectification(photo, 0, 0))) == 1);
  BOOST_REQUIRE(Correction(pixwarpFindAlignment(photo, Template(pixwarpTemplateCreate(form)),
                                                PIXWARP_PROJECTIVE, nullptr))
                    .get());
  check_each_failure(
      "finding a page",
      [&](const auto& arm) { return arm(), applied(pixwarpFindRectification(photo, 0, 0)); }, 61);
  check_each_failure(
      "aligning",
      [&](const auto& arm) {
        arm();
        const Template prepared = pixwarpTemplateCreate(form);
        return applied(prepared != nullptr
                           ? pixwarpFindAlignment(photo, prepared, PIXWARP_PROJECTIVE, nullptr)
                           : nullptr);
      },
      997);
}

BOOST_AUTO_TEST_CASE(reading_and_writing_survive_each_failed_allocation) {
  Random random(1);
  for (const int format : {IFF_TIFF_G4, IFF_TIFF_LZW, IFF_TIFF_ZIP, IFF_PNG, IFF_JFIF_JPEG}) {
    const Picture source = random.image(format == IFF_TIFF_G4 ? binary : rgb, 40, 30);
    check_each_failure("format " + std::to_string(format), [&](const auto& arm) {
      arm();
      return held(pixWrite("page", source, format) == 0 ? pixRead("page") : nullptr);
    });
    BOOST_TEST(files_here() == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_job_survives_each_failed_allocation) {
  run("convert -size 24x16 gradient:red-blue -colorspace CMYK in.jpg && convert in.jpg -depth 16 "
      "png48:in.png && "
      "convert in.jpg in.png -compress zip in.tif && exiftool -q -overwrite_original -Artist=A -XMP:Title=B "
      "in.*");
  pixwarpSetThreads(1);
  for (const auto& [file, degrees] :
       {std::pair{"in.jpg", 93}, {"in.jpg", 90}, {"in.png", 93}, {"in.tif", 93}}) {
    const char* name = file;
    const Job job = turn_by(degrees);
    check_each_failure(name, [&](const auto& arm) {
      arm();
      int failed = 0;
      const bool is_written = pixwarpJobRun(job, name, "out", nullptr, nullptr, &failed) == 0;
      held(nullptr);
      BOOST_TEST(failed == 0, "a page was blamed: " << pixwarpLastWarning());
      return Picture(is_written ? pixRead("out") : nullptr);
    });
    BOOST_TEST(files_here() == 4);
  }
  pixwarpSetThreads(0);
}

BOOST_AUTO_TEST_CASE(a_pdf_with_a_stream_too_large_to_copy_is_refused) {
  {
    Pdf pdf;
    pdf.page_of(Picture(pixCreate(24, 16, 1)));
    save("in.pdf", pdf.bytes("/Attached " + pdf.stream("", Bytes(60 << 20))));
  }
  pixwarpSetThreads(1);
  // In steps, one of which leaves room for all but the last copy.
  for (rlim_t megabytes = 150; megabytes <= 400; megabytes += 25) {
    const std::string failure = in_child([&] {
      const rlimit cap{megabytes << 20, megabytes << 20};
      setrlimit(RLIMIT_AS, &cap);
      pixwarpJobRun(turn_by(90), "in.pdf", "out.pdf", nullptr, nullptr, nullptr);
      return std::filesystem::exists("out.pdf") || pixwarpLastErrorCode() == PIXWARP_ERROR_MEMORY
                 ? ""
                 : pixwarpLastError();
    });
    BOOST_CHECK_EQUAL(failure, "");
  }
  pixwarpSetThreads(0);
}

BOOST_AUTO_TEST_CASE(a_chain_that_splits_survives_each_failed_allocation) {
  pixWrite("in.png", Picture(pixCreate(24, 16, 8)), IFF_PNG);
  const Job job = turn_by(3) >> splitting(true) >> on_paper("30x30px");
  pixwarpSetThreads(1);
  check_each_failure("a chain", [&](const auto& arm) {
    arm();
    const bool is_written = pixwarpJobRun(job, "in.png", "out.tif", nullptr, nullptr, nullptr) == 0;
    held(nullptr);
    return Picture(is_written ? pixReadTiff("out.tif", 1) : nullptr);
  });
  pixwarpSetThreads(0);
}

BOOST_AUTO_TEST_CASE(a_page_that_runs_out_of_memory_is_tried_again) {
  const Document document = document_of(encoded(Picture(pixCreate(40, 30, 32)), IFF_PNG));
  const DocumentWriter writer = pixwarpDocumentWriterCreateMem(IFF_PNG, 0);
  const Job job = turn_by(93);
  long failures = 0;
  long count = 0;
  for (bool has_failed = true; has_failed; ++count) {
    fail_allocation_after(count);
    PIXWARP_PAGE* page = pixwarpDocumentWriterPrepare(writer, document, 0, job);
    held(nullptr);
    has_failed = allocation_has_failed();
    failures += PreparedPage(page) == nullptr ? 1 : 0;
  }
  BOOST_TEST(failures * 2 < count);  // those that are left come before the page is begun, or after it
}

BOOST_AUTO_TEST_CASE(oversized_headers_are_refused_under_a_memory_cap) {
  const Picture tiny = pixCreate(8, 8, 32);
  Bytes jpeg = encoded(tiny, IFF_JFIF_JPEG);
  const Bytes frame = {0xff, 0xc0};
  std::fill_n(std::search(jpeg.begin(), jpeg.end(), frame.begin(), frame.end()) + 5, 4, 0xf0);
  Bytes png = encoded(tiny, IFF_PNG);
  const Bytes header = {0, 1, 0, 0, 0,    1,    0,    0,   8,
                        2, 0, 0, 0, 0xe3, 0xe6, 0xa7, 0xb4};  // 65536 squared, and its CRC
  std::copy(header.begin(), header.end(), png.begin() + 16);
  const Bytes tall = tiff_of({{TIFFTAG_IMAGEWIDTH, 60000},
                              {TIFFTAG_IMAGELENGTH, 60000},
                              {TIFFTAG_PHOTOMETRIC, 0},
                              {TIFFTAG_COMPRESSION, 4},
                              {TIFFTAG_STRIPOFFSETS, 8},
                              {TIFFTAG_STRIPBYTECOUNTS, 2}},
                             {0, 0});
  const Bytes tiled = tiff_of({{TIFFTAG_IMAGEWIDTH, 8},
                               {TIFFTAG_IMAGELENGTH, 8},
                               {TIFFTAG_PHOTOMETRIC, 0},
                               {TIFFTAG_COMPRESSION, 4},
                               {TIFFTAG_TILEWIDTH, 65536},
                               {TIFFTAG_TILELENGTH, 65536},
                               {TIFFTAG_TILEOFFSETS, 8},
                               {TIFFTAG_TILEBYTECOUNTS, 2}},
                              {0, 0});
  rlimit previous{};
  getrlimit(RLIMIT_AS, &previous);
  const rlimit cap{rlim_t{300} << 20, previous.rlim_max};
  setrlimit(RLIMIT_AS, &cap);
  for (const Bytes& file : {jpeg, png, tall, tiled}) CHECK_REFUSED(decoded(file).get(), LIMIT, "limit");
  CHECK_REFUSED(pixCreate(20000, 20000, 32), MEMORY, "out of memory");
  setrlimit(RLIMIT_AS, &previous);
}

BOOST_AUTO_TEST_SUITE_END()
