#include "platform/posix/control_groups.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "platform/file.h"
#include "platform/threads.h"

namespace pixwarp::platform {
namespace {

using Clock = std::chrono::steady_clock;

// A running container can be resized, but reading its files costs as much as a small warp.
constexpr auto time_between_readings = std::chrono::seconds(1);

// Empty if it can't be read.
std::string text_of(const std::string& path) {
  OpenFile file;
  std::string text;
  std::array<uint8_t, 4096> chunk{};
  if (file.open(path, Access::read)) return text;
  for (size_t count = 0; !file.read_some(chunk, count) && count > 0;)
    text.append(reinterpret_cast<const char*>(chunk.data()), count);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

bool lists(std::string_view controllers, std::string_view name) {
  const auto names = split(controllers, ',');
  return std::find(names.begin(), names.end(), name) != names.end();
}

// The table of mounts writes a space or a backslash as a backslash and three octal digits.
std::string unescaped(std::string_view field) {
  std::string path;
  for (size_t i = 0; i < field.size(); ++i) {
    const bool escaped = field[i] == '\\' && i + 3 < field.size();
    path += escaped ? static_cast<char>(std::strtol(std::string(field.substr(i + 1, 3)).c_str(), nullptr, 8))
                    : field[i];
    if (escaped) i += 3;
  }
  return path;
}

// Both versions give microseconds of CPU in each period; no limit is "max" or -1.
int64_t cpus_in(const std::string& folder, bool version_2) {
  const std::string text =
      version_2 ? text_of(folder + "/cpu.max")
                : text_of(folder + "/cpu.cfs_quota_us") + text_of(folder + "/cpu.cfs_period_us");
  char* rest = nullptr;
  const int64_t quota = std::strtoll(text.c_str(), &rest, 10);
  const int64_t period = std::strtoll(rest, nullptr, 10);
  return quota > 0 && period > 0 ? (quota - 1) / period + 1 : INT64_MAX;
}

// Past "high" the process is slowed to a crawl, and past the others it is killed.
int64_t bytes_in(const std::string& folder, bool version_2) {
  const auto limit_in = [&](const char* name) {
    const int64_t bytes = std::strtoll(text_of(folder + name).c_str(), nullptr, 10);
    return bytes > 0 ? bytes : INT64_MAX;
  };
  return version_2 ? std::min(limit_in("/memory.max"), limit_in("/memory.high"))
                   : limit_in("/memory.limit_in_bytes");
}

struct Controller {
  std::string_view name;
  int64_t (*quota_in)(const std::string& folder, bool version_2);
  std::atomic<int64_t> latest_quota{INT64_MAX};
  std::atomic<Clock::time_point> next_reading{};
};

Controller cpu_controller{"cpu", cpus_in};
Controller memory_controller{"memory", bytes_in};

// A forked child is often moved to a group of its own.
[[maybe_unused]] const bool forgets_on_fork = call_after_fork([] {
  for (Controller* controller : {&cpu_controller, &memory_controller})
    controller->next_reading = Clock::time_point();
});

// A line of `mounts` is "ID PARENT DEVICE ROOT MOUNT_POINT ... - TYPE SOURCE OPTIONS". In a container, ROOT
// is the part of the group's path that the mount hides.
int64_t quota_of_group(const Controller& controller, std::string_view group, bool version_2,
                       std::string_view mounts) {
  int64_t least = INT64_MAX;
  for (const std::string_view line : split(mounts, '\n')) {
    const auto fields = split(line, ' ');
    if (fields.size() < 10) continue;
    const std::string_view type = fields[fields.size() - 3];
    if (version_2 ? type != "cgroup2" : type != "cgroup" || !lists(fields.back(), controller.name)) continue;
    const std::string root = fields[3] == "/" ? "" : unescaped(fields[3]);
    if (group != root && !group.starts_with(root + "/")) continue;
    std::string folder = unescaped(fields[4]);
    for (const std::string_view step : split(group == "/" ? "" : group.substr(root.size()), '/')) {
      folder.append("/").append(step);  // the first step is empty, for the mount's own group
      least = std::min(least, controller.quota_in(folder, version_2));
    }
  }
  return least;
}

// A line of `groups` is "ID:CONTROLLERS:PATH", where version 2 names no controllers.
int64_t read_quota(const Controller& controller) {
  const std::string groups = text_of("/proc/self/cgroup");
  const std::string mounts = text_of("/proc/self/mountinfo");
  int64_t least = INT64_MAX;
  for (const std::string_view line : split(groups, '\n')) {
    const auto fields = split(line, ':');
    if (fields.size() < 3 || !(fields[1].empty() || lists(fields[1], controller.name))) continue;
    const std::string_view group = line.substr(fields[0].size() + fields[1].size() + 2);
    least = std::min(least, quota_of_group(controller, group, fields[1].empty(), mounts));
  }
  return least;
}

int64_t quota_of(Controller& controller) noexcept {
  const Clock::time_point now = Clock::now();
  if (now < controller.next_reading.load()) return controller.latest_quota;
  try {
    controller.latest_quota = read_quota(controller);
    controller.next_reading = now + time_between_readings;
  } catch (const std::bad_alloc&) {
    controller.next_reading = now;
  }
  return controller.latest_quota;
}

}  // namespace

int cpu_quota() noexcept { return static_cast<int>(std::min<int64_t>(quota_of(cpu_controller), INT_MAX)); }
int64_t memory_quota() noexcept { return quota_of(memory_controller); }

}  // namespace pixwarp::platform
