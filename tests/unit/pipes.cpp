// Pipes, sockets, and paths that stand for a descriptor.
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "support/checks.h"
#include "support/random.h"
#include "support/tiffs.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

std::string path_of(int descriptor) { return "/dev/fd/" + std::to_string(descriptor); }

Bytes joined(Bytes first, const Bytes& second) {
  std::copy(second.begin(), second.end(), std::back_inserter(first));
  return first;
}

struct Pages : InScratchFolder {
  Random random{1};
  Picture small = random.image(binary, 33, 9);
  Picture large = random.image(rgb, 600, 600);  // more than a pipe or socket holds
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pipes, Pages)

BOOST_AUTO_TEST_CASE(a_pipe_is_written_and_read_directly) {
  mkfifo("pipe", 0600);
  std::thread writer([&] { pixWrite("pipe", large, IFF_TIFF_LZW); });
  CHECK_SAME(Picture(pixRead("pipe")), large);
  writer.join();
  BOOST_TEST(fs::is_fifo("pipe"));
}

BOOST_AUTO_TEST_CASE(standard_output_gets_each_image_after_what_it_has) {
  const Bytes line = {'l', 'o', 'g', '\n'};
  const Bytes images = joined(encoded(large, IFF_PNG), encoded(small, IFF_PNG));
  for (const int flags : {O_WRONLY | O_APPEND, O_WRONLY | O_TRUNC, O_RDWR | O_TRUNC}) {
    save("log", line);
    BOOST_TEST(in_child([&] {
                 dup2(open("log", flags), STDOUT_FILENO);
                 return failure_of(pixWrite("/dev/stdout", large, IFF_PNG) +
                                   pixWrite("/proc/self/fd/1", small, IFF_PNG));
               }) == "");
    BOOST_TEST((load("log") == ((flags & O_APPEND) != 0 ? joined(line, images) : images)));
  }
}

BOOST_AUTO_TEST_CASE(a_file_held_for_reading_back_is_replaced_and_keeps_its_position) {
  const int held = open("page", O_RDWR | O_CREAT, 0600);
  unlink("page");
  for (const Picture& page : {large, small}) BOOST_TEST(pixWrite(path_of(held).c_str(), page, IFF_PNG) == 0);
  BOOST_TEST((load(path_of(held)) == encoded(small, IFF_PNG)));
  BOOST_TEST(lseek(held, 0, SEEK_CUR) == 0);
  close(held);
}

BOOST_AUTO_TEST_CASE(standard_input_and_output_may_be_sockets_even_ones_that_do_not_block) {
  for (const int flags : {0, int{SOCK_NONBLOCK}}) {
    BOOST_TEST(in_child([&] {
                 std::array<int, 2> ends{};
                 socketpair(AF_UNIX, SOCK_STREAM | flags, 0, ends.data());
                 dup2(ends[0], STDIN_FILENO);
                 dup2(ends[1], STDOUT_FILENO);
                 const std::jthread writer([&] {
                   pixWrite("/dev/stdout", large, IFF_TIFF);
                   shutdown(STDOUT_FILENO, SHUT_WR);
                 });
                 const Picture found = pixRead("/dev/stdin");
                 return found != nullptr ? difference(found, large) : pixwarpLastError();
               }) == "");
  }
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_an_error_and_no_signal) {
  const std::string problem = in_child([&] {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) return std::string("no pipe");
    close(ends[0]);
    return failure_of(pixWrite(path_of(ends[1]).c_str(), small, IFF_PNG));
  });
  BOOST_TEST(problem.find("cannot write") != std::string::npos, problem);
}

BOOST_AUTO_TEST_CASE(going_back_to_a_pipe_for_its_next_page_fails_at_once) {
  mkfifo("pipe", 0600);
  const std::string problem = in_child([&] {
    alarm(5);
    const std::jthread writer([&] { save("pipe", book_of({small, small})); });
    size_t offset = 0;
    const Picture first = pixReadFromMultipageTiff("pipe", &offset);
    if (first == nullptr || offset == 0) return "no first page";
    return Picture(pixReadFromMultipageTiff("pipe", &offset)) == nullptr ? pixwarpLastError()
                                                                         : "a second page";
  });
  BOOST_TEST(problem.find("read only once") != std::string::npos, problem);
}

BOOST_AUTO_TEST_CASE(a_pipe_that_was_read_before_says_so) {
  std::array<int, 2> ends{};
  BOOST_REQUIRE(pipe(ends.data()) == 0);
  pixWrite(path_of(ends[1]).c_str(), small, IFF_PNG);
  close(ends[1]);
  CHECK_SAME(Picture(pixRead(path_of(ends[0]).c_str())), small);
  CHECK_REFUSED(pixRead(path_of(ends[0]).c_str()), FORMAT, "read only once");
  close(ends[0]);
}

BOOST_AUTO_TEST_SUITE_END()
