#include "io/jbig2_setting.h"

#include <atomic>
#include <cstdlib>
#include <string_view>

namespace pixwarp::io {
namespace {

std::atomic<bool> caller_allows_jbig2dec{true};

}  // namespace

void set_jbig2dec_allowed(bool is_allowed) { caller_allows_jbig2dec = is_allowed; }

bool is_jbig2dec_allowed() {
  static const bool environment_allows = [] {
    const char* setting = std::getenv("PIXWARP_JBIG2DEC");
    return setting == nullptr || std::string_view(setting) != "0";
  }();
  return environment_allows && caller_allows_jbig2dec;
}

}  // namespace pixwarp::io
