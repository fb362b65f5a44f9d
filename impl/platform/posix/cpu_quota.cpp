#include "platform/posix/cpu_quota.h"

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

std::atomic<int> latest_quota{INT_MAX};
std::atomic<Clock::time_point> next_reading{};

// A forked child is often moved to a group of its own.
[[maybe_unused]] const bool forgets_on_fork = call_after_fork([] { next_reading = Clock::time_point(); });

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

bool lists_cpu(std::string_view controllers) {
  const auto names = split(controllers, ',');
  return std::find(names.begin(), names.end(), "cpu") != names.end();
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
int quota_in(const std::string& folder, bool version_2) {
  const std::string text =
      version_2 ? text_of(folder + "/cpu.max")
                : text_of(folder + "/cpu.cfs_quota_us") + text_of(folder + "/cpu.cfs_period_us");
  char* rest = nullptr;
  const int64_t quota = std::strtoll(text.c_str(), &rest, 10);
  const int64_t period = std::strtoll(rest, nullptr, 10);
  if (quota <= 0 || period <= 0) return INT_MAX;
  return static_cast<int>(std::min<int64_t>((quota - 1) / period + 1, INT_MAX));
}

// A line of `mounts` is "ID PARENT DEVICE ROOT MOUNT_POINT ... - TYPE SOURCE OPTIONS". In a container, ROOT
// is the part of the group's path that the mount hides.
int quota_of_group(std::string_view group, bool version_2, std::string_view mounts) {
  int least = INT_MAX;
  for (const std::string_view line : split(mounts, '\n')) {
    const auto fields = split(line, ' ');
    if (fields.size() < 10) continue;
    const std::string_view type = fields[fields.size() - 3];
    if (version_2 ? type != "cgroup2" : type != "cgroup" || !lists_cpu(fields.back())) continue;
    const std::string root = fields[3] == "/" ? "" : unescaped(fields[3]);
    if (group != root && !group.starts_with(root + "/")) continue;
    std::string folder = unescaped(fields[4]);
    for (const std::string_view step : split(group == "/" ? "" : group.substr(root.size()), '/')) {
      folder.append("/").append(step);  // the first step is empty, for the mount's own group
      least = std::min(least, quota_in(folder, version_2));
    }
  }
  return least;
}

// A line of `groups` is "ID:CONTROLLERS:PATH", where version 2 names no controllers.
int read_quota() {
  const std::string groups = text_of("/proc/self/cgroup");
  const std::string mounts = text_of("/proc/self/mountinfo");
  int least = INT_MAX;
  for (const std::string_view line : split(groups, '\n')) {
    const auto fields = split(line, ':');
    if (fields.size() < 3 || !(fields[1].empty() || lists_cpu(fields[1]))) continue;
    const std::string_view group = line.substr(fields[0].size() + fields[1].size() + 2);
    least = std::min(least, quota_of_group(group, fields[1].empty(), mounts));
  }
  return least;
}

}  // namespace

int cpu_quota() noexcept {
  const Clock::time_point now = Clock::now();
  if (now < next_reading.load()) return latest_quota;
  try {
    latest_quota = read_quota();
    next_reading = now + time_between_readings;
  } catch (const std::bad_alloc&) {
    next_reading = now;
  }
  return latest_quota;
}

}  // namespace pixwarp::platform
