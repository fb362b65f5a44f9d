// What a write keeps of the file that it replaces, and where it must write in place.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>

#include "support/checks.h"
#include "support/files.h"
#include "support/random.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

constexpr auto access_list = "system.posix_acl_access";

// As Linux stores it: the owner and user 4242 may read and write, and the group and others nothing.
Bytes private_access_list() {
  Bytes list = {2, 0, 0, 0};
  for (const auto& [tag, rights, id] :
       {std::array<int, 3>{1, 6, -1}, {2, 6, 4242}, {4, 0, -1}, {16, 6, -1}, {32, 0, -1}}) {
    append(list, tag | rights << 16, 4);
    append(list, id, 4);
  }
  return list;
}

bool set_attribute(const char* path, const char* name, const Bytes& value) {
  return setxattr(path, name, value.data(), value.size(), 0) == 0;
}

Bytes attribute(const char* path, const char* name) {
  Bytes value(256);
  value.resize(std::max<ssize_t>(getxattr(path, name, value.data(), value.size()), 0));
  return value;
}

boost::test_tools::assertion_result has_attributes(boost::unit_test::test_unit_id /*test*/) {
  const InScratchFolder folder;
  save("file", {});
  return set_attribute("file", access_list, private_access_list()) && set_attribute("file", "user.note", {1});
}

struct stat status_of(const char* path) {
  struct stat found {};
  stat(path, &found);
  return found;
}

struct OldAndNew : InScratchFolder {
  Random random{1};
  Picture small = random.image(binary, 33, 9);
  Picture large = random.image(rgb, 300, 300);

  // Larger and then smaller than what was there, leaving nothing beside it.
  std::string problem_in_overwriting(const char* path) const {
    const int files = files_here();
    for (const Picture& page : {large, small}) {
      if (pixWrite(path, page, IFF_PNG) != 0) return pixwarpLastError();
      if (load(path) != encoded(page, IFF_PNG)) return "the file has other bytes";
    }
    return files_here() == files ? "" : "there is litter";
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(replacing, OldAndNew)

BOOST_AUTO_TEST_CASE(replacing_follows_a_link_and_keeps_permissions) {
  pixWrite("real", large, IFF_PNG);
  chmod("real", 0640);
  fs::create_symlink("real", "link");
  BOOST_TEST(pixWrite("link", Picture(pixRead("link")), IFF_TIFF_ZIP) == 0);
  BOOST_TEST(fs::is_symlink("link"));
  BOOST_TEST(static_cast<int>(fs::status("real").permissions()) == 0640);
  BOOST_TEST(pixGetInputFormat(Picture(pixRead("real"))) == IFF_TIFF_ZIP);
}

BOOST_AUTO_TEST_CASE(the_access_list_and_extended_attributes_are_kept,
                     *boost::unit_test::precondition(has_attributes)) {
  pixWrite("page", large, IFF_PNG);
  set_attribute("page", access_list, private_access_list());
  set_attribute("page", "user.shelf", {'B', '7'});
  const ino_t old_file = status_of("page").st_ino;
  BOOST_TEST(pixWrite("page", small, IFF_PNG) == 0);
  BOOST_TEST(attribute("page", access_list) == private_access_list());
  BOOST_TEST(attribute("page", "user.shelf") == Bytes({'B', '7'}));
  BOOST_TEST(status_of("page").st_ino != old_file, "it was not replaced in one step");
}

BOOST_AUTO_TEST_CASE(the_folders_access_list_is_not_gained, *boost::unit_test::precondition(has_attributes)) {
  pixWrite("page", large, IFF_PNG);
  set_attribute(".", "system.posix_acl_default", private_access_list());
  BOOST_TEST(pixWrite("page", small, IFF_PNG) == 0);
  BOOST_TEST(attribute("page", access_list).empty());
}

BOOST_AUTO_TEST_CASE(an_empty_file_is_written_into_so_that_its_holder_sees_the_image) {
  for (const char* mode : {"w", "a"}) {
    const int held = open(mode, O_RDWR | O_CREAT, 0600);
    const PageWriter writer = pixwarpPageWriterCreate(mode, mode);
    pixwarpPageWriterAdd(writer, small, IFF_TIFF_G4);
    BOOST_TEST(fs::file_size(mode) == 0U);
    BOOST_TEST(pixwarpPageWriterFinish(writer) == 0);
    BOOST_TEST((load("/dev/fd/" + std::to_string(held)) == encoded(small, IFF_TIFF_G4)));
    close(held);
  }
  BOOST_TEST(files_here() == 2);
}

BOOST_AUTO_TEST_CASE(an_empty_file_that_its_maker_has_locked_is_still_written) {
  const int held = open("page", O_RDWR | O_CREAT, 0600);
  flock(held, LOCK_EX);
  BOOST_TEST(problem_in_overwriting("page") == "");
  close(held);
}

BOOST_AUTO_TEST_CASE(another_users_writable_file_is_written_in_place_and_stays_theirs, NEEDS_OTHER_USERS) {
  pixWrite("page", small, IFF_TIFF);
  chmod("page", 0666);
  for (const int folder_mode : {0755, 01777, 0777}) {
    chmod(".", folder_mode);
    BOOST_TEST(in_child([&] { return become_another_user(), problem_in_overwriting("page"); }) == "");
    BOOST_TEST(status_of("page").st_uid == getuid());
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_may_not_be_written_is_not_replaced, NEEDS_OTHER_USERS) {
  pixWrite("page", small, IFF_TIFF);
  chmod("page", 0644);
  chmod(".", 0777);
  const std::string problem = in_child([&] { return become_another_user(), problem_in_overwriting("page"); });
  BOOST_TEST(problem.find("Permission denied") != std::string::npos, problem);
  BOOST_TEST((load("page") == encoded(small, IFF_TIFF)));
}

BOOST_AUTO_TEST_CASE(a_full_disk_leaves_the_old_file_whole_in_place_too, NEEDS_OTHER_USERS) {
  pixWrite("page", small, IFF_TIFF);
  chmod("page", 0666);
  chmod(".", 0755);
  const std::string problem = in_child([&] {
    become_another_user();
    const FileSizeLimit limit(5000);
    return problem_in_overwriting("page");
  });
  BOOST_TEST(problem.find("too large") != std::string::npos, problem);
  BOOST_TEST((load("page") == encoded(small, IFF_TIFF)));
}

BOOST_AUTO_TEST_CASE(a_bind_mounted_file_is_written_in_place, NEEDS_MOUNTS) {
  for (const char* name : {"outside", "inside"}) pixWrite(name, small, IFF_TIFF);
  BOOST_TEST(in_child([&] {
               take_own_mounts();
               return mount("outside", "inside", nullptr, MS_BIND, nullptr) == 0
                          ? problem_in_overwriting("inside")
                          : "no mount";
             }) == "");
  BOOST_TEST((load("outside") == encoded(small, IFF_PNG)));
}

BOOST_AUTO_TEST_CASE(a_writer_keeps_its_folder_when_the_process_leaves_it) {
  fs::create_directory("elsewhere");
  for (const char* mode : {"w", "a"}) {
    for (const bool finishes : {false, true}) {
      PageWriter writer = pixwarpPageWriterCreate(mode, mode);
      pixwarpPageWriterAdd(writer, small, IFF_DEFAULT);
      fs::current_path("elsewhere");
      if (finishes) BOOST_TEST(failure_of(pixwarpPageWriterFinish(writer)) == "");
      writer = nullptr;
      fs::current_path("..");
    }
    CHECK_SAME(Picture(pixRead(mode)), small);
  }
  BOOST_TEST(files_here() == 3);
  BOOST_TEST(fs::is_empty("elsewhere"));
}

BOOST_AUTO_TEST_SUITE_END()
