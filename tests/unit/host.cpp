// Whatever state the host has put its thread or process in.
#include <pthread.h>
#include <sched.h>
#include <sys/mount.h>

#include <cfenv>
#include <fstream>

#include "support/checks.h"
#include "support/files.h"
#include "support/operations.h"

using namespace testing;
namespace fs = std::filesystem;

namespace {

// Between making the arguments, which takes arithmetic too, and the end of the call.
Picture result_under(const std::function<void()>& set_mode, const Operation& operation, PIX* source,
                     Random random) {
  Picture result = operation.run({source, random, operation.ours, set_mode});
  std::fesetenv(FE_DFL_ENV);
  return result;
}

// The first operation whose pixels change with the mode, or "".
std::string first_changed_by(const std::function<void()>& set_mode) {
  uint64_t seed = 0;
  for (const Operation& operation : operations()) {
    for (const Kind kind : {binary, gray8, rgb}) {
      for (const Manner manner : {Manner::plain, Manner::wild}) {
        const Picture source = Random(++seed).image(kind, 90, 70);
        pixwarpSetPixelLimit(1 << 20);
        const Picture expected = operation.with_ours(source, Random(seed, manner));
        const Picture found = result_under(set_mode, operation, source, Random(seed, manner));
        if (found != expected && !difference(found, expected).empty()) return operation.name;
      }
    }
  }
  return "";
}

using Files = std::vector<std::pair<fs::path, std::string>>;

// What a process in such a container is given. Its /proc, and so its groups, are made up.
std::string given_with(const std::string& groups, const std::string& mount_line, Files files,
                       const std::function<int64_t()>& setting = pixwarpGetThreads) {
  files.emplace_back("/proc/self/cgroup", groups);
  files.emplace_back("/proc/self/mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda rw\n" + mount_line + "\n");
  return in_child([&]() -> std::string {
    take_own_mounts();
    if (mount("none", "/proc", "tmpfs", 0, nullptr) != 0) return "no mount";
    for (const auto& [path, text] : files) {
      fs::create_directories(path.parent_path());
      std::ofstream(path) << text << '\n';
    }
    return std::to_string(setting());
  });
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(host, InScratchFolder)

BOOST_AUTO_TEST_CASE(a_cancelled_thread_finishes_its_call_first) {
  static const Picture source = Random(1).image(gray8, 1100, 900);
  const auto work = [](void*) -> void* {
    pthread_cancel(pthread_self());
    setMsgSeverity(L_SEVERITY_ERROR);
    leptSetStderrHandler([](const char*) { pthread_testcancel(); });
    pixwarpSetThreads(4);
    PIX* turned = pixRotateAM(source, 0.1F, white);
    pixWrite("turned.png", turned, IFF_PNG);
    pixDestroy(&turned);
    turned = pixRead("turned.png");
    PIXWARP_PAGE_WRITER* writer = pixwarpPageWriterCreate("dropped.tif", "w");
    pixwarpPageWriterAdd(writer, turned, IFF_DEFAULT);
    pixwarpPageWriterDestroy(&writer);
    pixDestroy(&turned);
    pixGetWidth(nullptr);
    pthread_testcancel();
    return nullptr;
  };
  BOOST_TEST(in_child([&] {
               pthread_t thread{};
               void* result = nullptr;
               pthread_create(&thread, nullptr, work, nullptr);
               pthread_join(thread, &result);
               return result == PTHREAD_CANCELED ? "" : "the cancellation was lost";
             }) == "");
  CHECK_SAME(Picture(pixRead("turned.png")), Picture(pixRotateAM(source, 0.1F, white)));
  BOOST_TEST(files_here() == 1);
}

BOOST_AUTO_TEST_CASE(the_callers_rounding_mode_changes_no_pixel) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO})
    BOOST_TEST(in_child([&] { return first_changed_by([&] { std::fesetround(mode); }); }) == "");
}

BOOST_AUTO_TEST_CASE(the_callers_traps_never_fire_and_are_put_back) {
  constexpr int traps = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW;
  BOOST_TEST(in_child([] { return first_changed_by([] { feenableexcept(traps); }); }) == "");
  const Picture source = Random(2).image(gray8, 1100, 900);
  std::vector<float> horizon = {1, 0, 0, 0, 1, 0, 0, -1.0F / 512};
  const Picture expected = pixProjective(source, horizon.data(), white);
  BOOST_TEST(in_child([&]() -> std::string {
               pixwarpSetThreads(4);
               feenableexcept(traps);
               std::fesetround(FE_UPWARD);
               const int before = fegetexcept();
               const Picture found = pixProjective(source, horizon.data(), white);
               if (fegetexcept() != before || std::fegetround() != FE_UPWARD)
                 return "the mode was not put back";
               return difference(found, expected);
             }) == "");
}

BOOST_AUTO_TEST_CASE(the_default_thread_budget_keeps_within_a_containers_quota, NEEDS_MOUNTS) {
  cpu_set_t cpus;
  sched_getaffinity(0, sizeof cpus, &cpus);
  const std::string all = std::to_string(std::min(CPU_COUNT(&cpus), 256));
  const std::string two = std::to_string(std::min(CPU_COUNT(&cpus), 2));
  const std::string version_2 = "9 1 0:9 / /proc/my\\040groups rw shared:4 - cgroup2 none rw";
  const auto with_limits = [&](const char* parent, const char* own) {
    return given_with("0::/pod/job", version_2,
                      {{"/proc/my groups/pod/cpu.max", parent}, {"/proc/my groups/pod/job/cpu.max", own}});
  };
  BOOST_TEST(with_limits("max 100000", "max 100000") == all);
  BOOST_TEST(with_limits("max 100000", "50000 100000") == "1");
  BOOST_TEST(with_limits("100000 100000", "800000 100000") == "1");
  BOOST_TEST(with_limits("max 100000", "150000 100000") == two);
  BOOST_TEST(given_with("0::/", version_2, {{"/proc/my groups/cpu.max", "100000 100000"}}) == "1");

  // A container sees only its own part of the first version's tree.
  const auto with_quota = [](const char* quota) {
    return given_with("5:cpuset:/other\n4:cpu,cpuacct:/docker/abc",
                      "9 1 0:9 /docker/abc /proc/cpu rw - cgroup cgroup rw,cpu,cpuacct",
                      {{"/proc/cpu/cpu.cfs_quota_us", quota}, {"/proc/cpu/cpu.cfs_period_us", "100000"}});
  };
  BOOST_TEST(with_quota("-1") == all);
  BOOST_TEST(with_quota("100000") == "1");
}

BOOST_AUTO_TEST_CASE(the_default_memory_budget_is_half_a_containers_limit, NEEDS_MOUNTS) {
  const auto with_limits = [](const char* parent, const char* own) {
    return given_with("0::/pod/job", "9 1 0:9 / /proc/groups rw - cgroup2 none rw",
                      {{"/proc/groups/pod/memory.max", parent}, {"/proc/groups/pod/job/memory.high", own}},
                      pixwarpGetMemoryBudget);
  };
  BOOST_TEST(with_limits("400000000", "max") == "200000000");
  BOOST_TEST(with_limits("400000000", "300000000") == "150000000");
  BOOST_TEST(std::stoll(with_limits("max", "max")) > 200000000);
  BOOST_TEST(given_with("4:memory:/docker/abc",
                        "9 1 0:9 /docker/abc /proc/memory rw - cgroup cgroup rw,memory",
                        {{"/proc/memory/memory.limit_in_bytes", "500000000"}},
                        pixwarpGetMemoryBudget) == "250000000");
}

BOOST_AUTO_TEST_SUITE_END()
