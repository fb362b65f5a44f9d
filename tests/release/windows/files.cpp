// The promises about files, where Windows keeps them in its own way.
#include <windows.h>

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/random.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

constexpr int pages_each = 12;

struct InEmptyFolder {
  InEmptyFolder() {
    fs::remove_all(folder);
    fs::create_directory(folder);
    fs::current_path(folder);
  }
  ~InEmptyFolder() { fs::current_path(folder.parent_path()); }

  static int entries() { return static_cast<int>(std::distance(fs::directory_iterator("."), {})); }

  const fs::path folder = fs::absolute(boost::unit_test::framework::current_test_case().p_name.get());
  const Picture first = Random(1).image(binary, 300, 200);
  const Picture second = Random(2).image(binary, 200, 100);
};

bool holds(const char* name, PIX* expected) {
  const Picture found = pixRead(name);
  return found != nullptr && difference(found, expected).empty();
}

int pages_in(const char* name) {
  int count = 0;
  pixwarpCountPages(name, &count);
  return count;
}

bool fails_with(l_ok status, const char* mention) {
  BOOST_TEST_INFO(pixwarpLastError());
  return status != 0 && pixwarpLastErrorCode() == PIXWARP_ERROR_IO &&
         std::string(pixwarpLastError()).find(mention) != std::string::npos;
}

// Another process, which runs one of the disabled cases below.
HANDLE start_case(const std::wstring& name) {
  std::wstring program(MAX_PATH, L'\0');
  GetModuleFileNameW(nullptr, program.data(), MAX_PATH);
  std::wstring line = L"tests --report_level=no --run_test=" + name;
  STARTUPINFOW startup{.cb = sizeof startup};
  PROCESS_INFORMATION started{};
  BOOST_REQUIRE(CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, FALSE, 0, nullptr, nullptr,
                               &startup, &started));
  return started.hProcess;
}

DWORD exit_code_of(HANDLE process) {
  DWORD code = 1;
  WaitForSingleObject(process, INFINITE);
  GetExitCodeProcess(process, &code);
  return code;
}

void append_pages() {
  const Picture page = Random(3).image(binary, 64, 64);
  for (int i = 0; i < pages_each; ++i) pixWriteTiff("book.tif", page, IFF_TIFF_G4, "a");
}

}  // namespace

BOOST_AUTO_TEST_CASE(appender, *boost::unit_test::disabled()) {
  append_pages();
  BOOST_CHECK_EQUAL(pixwarpLastError(), "");
}

BOOST_AUTO_TEST_CASE(killed_appender, *boost::unit_test::disabled()) {
  const PageWriter writer = pixwarpPageWriterCreate("book.tif", "a");
  TerminateProcess(GetCurrentProcess(),
                   pixwarpPageWriterAdd(writer, Random(3).image(binary), IFF_TIFF_G4) + 7);
}

BOOST_FIXTURE_TEST_SUITE(files, InEmptyFolder)

BOOST_AUTO_TEST_CASE(names_are_utf8_whatever_the_code_page) {
  BOOST_REQUIRE_NE(GetACP(), CP_UTF8);
  BOOST_CHECK_EQUAL(pixWrite("頁-é-📄.png", first, IFF_PNG), 0);
  BOOST_CHECK(fs::exists(L"頁-é-📄.png"));
  BOOST_CHECK(holds("頁-é-📄.png", first));
  BOOST_CHECK(fails_with(pixWrite("caf\xe9.png", first, IFF_PNG), "not UTF-8"));
  BOOST_CHECK(fails_with(pixRead("caf\xe9.png") == nullptr, "not UTF-8"));
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(paths_may_be_long_and_have_either_slash) {
  const std::string part(150, 'x');
  const fs::path outer = LR"(\\?\)" + (folder / part).native();
  BOOST_REQUIRE(CreateDirectoryW(outer.c_str(), nullptr) &&
                CreateDirectoryW((outer / part).c_str(), nullptr));
  BOOST_CHECK_EQUAL(pixWrite((part + "/" + part + "/../" + part + "/a.png").c_str(), first, IFF_PNG), 0);
  BOOST_CHECK(holds((part + "\\" + part + "\\a.png").c_str(), first));
}

BOOST_AUTO_TEST_CASE(failures_name_their_cause) {
  fs::create_directory("folder");
  BOOST_CHECK(fails_with(pixRead("absent.png") == nullptr, "No such file"));
  BOOST_CHECK(fails_with(pixWrite("absent/a.png", first, IFF_PNG), "No such file"));
  BOOST_CHECK(fails_with(pixRead("folder") == nullptr, "directory"));
  BOOST_CHECK(fails_with(pixWrite("folder", first, IFF_PNG), "directory"));
  BOOST_CHECK(fails_with(pixWrite("what?.png", first, IFF_PNG), "what?.png"));
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(an_unfinished_write_leaves_the_old_file) {
  pixWrite("a.tif", first, IFF_TIFF_G4);
  const auto size = fs::file_size("a.tif");
  for (const char* mode : {"w", "a"}) {
    const PageWriter writer = pixwarpPageWriterCreate("a.tif", mode);
    BOOST_CHECK_EQUAL(pixwarpPageWriterAdd(writer, second, IFF_TIFF_G4), 0);
    BOOST_CHECK(holds("a.tif", first));  // the lock bars no reader
    BOOST_CHECK_EQUAL(pages_in("a.tif"), 1);
  }
  BOOST_CHECK_EQUAL(fs::file_size("a.tif"), size);
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(an_open_document_keeps_the_file_that_was_replaced) {
  pixWrite("a.tif", first, IFF_TIFF_G4);
  {
    const Held<PIXWARP_DOCUMENT, pixwarpDocumentDestroy> document = pixwarpDocumentOpen("a.tif", 0);
    BOOST_CHECK_EQUAL(pixWrite("a.tif", second, IFF_TIFF_G4), 0);
    BOOST_CHECK(holds("a.tif", second));
    BOOST_CHECK_EQUAL(difference(Picture(pixwarpDocumentReadPage(document, 0)), first), "");
  }
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(a_file_that_a_program_holds_is_left_whole) {
  pixWrite("a.tif", first, IFF_TIFF_G4);
  {
    const std::ifstream viewer("a.tif");
    BOOST_CHECK(fails_with(pixWrite("a.tif", second, IFF_TIFF_G4), "has it open"));
  }
  BOOST_CHECK(holds("a.tif", first));
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(a_short_hold_is_waited_out) {
  pixWrite("a.tif", first, IFF_TIFF_G4);
  std::thread scanner([held = std::ifstream("a.tif")] { Sleep(50); });
  BOOST_CHECK_EQUAL(pixWrite("a.tif", second, IFF_TIFF_G4), 0);
  scanner.join();
  BOOST_CHECK(holds("a.tif", second));
}

BOOST_AUTO_TEST_CASE(an_empty_file_that_its_maker_holds_is_filled) {
  std::fstream maker("a.png", std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
  BOOST_CHECK_EQUAL(pixWrite("a.png", first, IFF_PNG), 0);
  BOOST_CHECK_EQUAL(maker.get(), 0x89);
  BOOST_CHECK(holds("a.png", first));
}

BOOST_AUTO_TEST_CASE(a_read_only_file_is_refused) {
  pixWrite("a.tif", first, IFF_TIFF_G4);
  SetFileAttributesW(L"a.tif", FILE_ATTRIBUTE_READONLY);
  BOOST_CHECK(fails_with(pixWrite("a.tif", second, IFF_TIFF_G4), "denied"));
  SetFileAttributesW(L"a.tif", FILE_ATTRIBUTE_NORMAL);
  BOOST_CHECK(holds("a.tif", first));
}

BOOST_AUTO_TEST_CASE(a_finished_writer_holds_nothing) {
  for (const char* mode : {"w", "w", "a"}) {
    const PageWriter writer = pixwarpPageWriterCreate("a.tif", mode);
    pixwarpPageWriterAdd(writer, first, IFF_TIFF_G4);
    BOOST_CHECK_EQUAL(pixwarpPageWriterFinish(writer), 0);
    HANDLE alone = CreateFileW(L"a.tif", GENERIC_READ, 0, nullptr, OPEN_EXISTING, 0, nullptr);
    BOOST_CHECK(alone != INVALID_HANDLE_VALUE);
    CloseHandle(alone);
  }
}

BOOST_AUTO_TEST_CASE(a_writer_keeps_to_its_folder) {
  fs::create_directory("other");
  const PageWriter writer = pixwarpPageWriterCreate("a.tif", "w");
  fs::current_path("other");
  pixwarpPageWriterAdd(writer, first, IFF_TIFF_G4);
  BOOST_CHECK_EQUAL(pixwarpPageWriterFinish(writer), 0);
  BOOST_CHECK(holds("../a.tif", first));
  BOOST_CHECK_EQUAL(entries(), 0);
}

BOOST_AUTO_TEST_CASE(rival_writers_leave_one_whole_file) {
  std::atomic<int> mixtures = 0;
  const auto write_often = [&](PIX* page, std::string& failures) {
    for (int i = 0; i < 200; ++i) {
      if (pixWrite("a.tif", page, IFF_TIFF_G4) != 0) failures += pixwarpLastError();
      const Picture found = pixRead("a.tif");
      // Where replacing takes two steps, a reader may come between them.
      mixtures += found == nullptr ? pixwarpLastErrorCode() != PIXWARP_ERROR_IO
                                   : !difference(found, first).empty() && !difference(found, second).empty();
    }
  };
  std::string ours;
  std::string theirs;
  std::thread rival([&] { write_often(first, theirs); });
  write_often(second, ours);
  rival.join();
  BOOST_CHECK_EQUAL(ours + theirs, "");
  BOOST_CHECK_EQUAL(mixtures, 0);
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(appenders_take_turns_across_threads_and_processes) {
  const auto processes = {start_case(L"appender"), start_case(L"appender")};
  std::thread other(append_pages);
  append_pages();
  other.join();
  for (HANDLE process : processes) BOOST_CHECK_EQUAL(exit_code_of(process), 0);
  BOOST_CHECK_EQUAL(pages_in("book.tif"), 4 * pages_each);
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(a_killed_appender_blocks_nobody) {
  for (const int pages : {1, 2}) {
    BOOST_CHECK_EQUAL(exit_code_of(start_case(L"killed_appender")), 7);
    BOOST_CHECK_EQUAL(pixWriteTiff("book.tif", first, IFF_TIFF_G4, "a"), 0);
    BOOST_CHECK_EQUAL(pages_in("book.tif"), pages);
  }
  BOOST_CHECK_EQUAL(entries(), 1);
}

BOOST_AUTO_TEST_CASE(a_file_is_not_replaced_under_an_appender) {
  pixWrite("book.tif", first, IFF_TIFF_G4);
  const PageWriter writer = pixwarpPageWriterCreate("book.tif", "a");
  pixwarpPageWriterAdd(writer, second, IFF_TIFF_G4);
  BOOST_CHECK(fails_with(pixWrite("book.tif", second, IFF_TIFF_G4), "has it open"));
  BOOST_CHECK_EQUAL(pixwarpPageWriterFinish(writer), 0);
  BOOST_CHECK_EQUAL(pages_in("book.tif"), 2);
}

BOOST_AUTO_TEST_CASE(devices_and_pipes_are_sent_the_bytes) {
  BOOST_CHECK_EQUAL(pixWrite("NUL", first, IFF_PNG), 0);
  const std::string name = R"(\\.\pipe\pixwarp-)" + std::to_string(GetCurrentProcessId());
  HANDLE pipe =
      CreateNamedPipeA(name.c_str(), PIPE_ACCESS_INBOUND, PIPE_TYPE_BYTE, 1, 0, 1 << 20, 0, nullptr);
  BOOST_REQUIRE_EQUAL(pixWrite(name.c_str(), first, IFF_PNG), 0);
  std::vector<l_uint8> bytes(1 << 20);
  DWORD size = 0;
  ReadFile(pipe, bytes.data(), bytes.size(), &size, nullptr);
  CloseHandle(pipe);
  BOOST_CHECK_EQUAL(difference(Picture(pixReadMem(bytes.data(), size)), first), "");
  BOOST_CHECK_EQUAL(entries(), 0);
}

// libpng and libjpeg leave by longjmp, which here unwinds the stack as an exception does.
BOOST_AUTO_TEST_CASE(damage_is_an_error_and_bytes_are_freed_by_the_library) {
  for (const int format : {IFF_PNG, IFF_JFIF_JPEG, IFF_TIFF_ZIP, IFF_TIFF_JPEG}) {
    l_uint8* bytes = nullptr;
    size_t size = 0;
    BOOST_REQUIRE_EQUAL(pixWriteMem(&bytes, &size, Random(4).image(rgb, 200, 200), format), 0);
    BOOST_CHECK(Picture(pixReadMem(bytes, size / 2)) == nullptr);
    BOOST_CHECK_EQUAL(pixwarpLastErrorCode(), PIXWARP_ERROR_FORMAT);
    lept_free(bytes);
  }
}

BOOST_AUTO_TEST_SUITE_END()
